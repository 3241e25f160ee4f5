/**
 * The request types of the library. A rulebook declares the inputs and may add its own, so these types name the
 * usual fields and let any other through; each is checked when the request is read.
 */

/** A number in the field's default unit, or text that may carry a unit, such as "10 hp". */
export type Quantity = number | string;

interface Load {
  readonly power?: Quantity;
  readonly torque?: Quantity;
  readonly load?: string;
  /** The driven machine, which gives the load class. */
  readonly machine?: string;
  readonly primeMover?: string;
  readonly reference?: string;
  readonly [input: string]: unknown;
}

/** A further operating point, at the same ratio. What it leaves out is the main duty's. */
export interface LoadCase {
  /** What answers call this case. */
  readonly label?: string;
  readonly power?: Quantity;
  readonly torque?: Quantity;
  readonly driverSpeed?: Quantity;
  readonly load?: string;
  readonly temperature?: Quantity;
  readonly [input: string]: unknown;
}

/** Any two of the speeds and the ratio, and any part of the drive that is already decided. */
export interface DriveRequest extends Load, DrivePick {
  readonly drivenTorque?: Quantity;
  readonly driverSpeed?: Quantity;
  readonly drivenSpeed?: Quantity;
  readonly ratio?: Quantity;
  readonly centerDistance?: Quantity;
  /** With `gearboxRatio`, in place of `driverSpeed`. */
  readonly motorSpeed?: Quantity;
  readonly gearboxRatio?: Quantity;
  /** The greatest pull that the driver's shaft may take, in kN. */
  readonly allowedOverhungLoad?: Quantity;
  /** The ends of an inverter's range, at the driving sprocket. The load and `driverSpeed` are then its rated point. */
  readonly minDriverSpeed?: Quantity;
  readonly maxDriverSpeed?: Quantity;
  /** A number or text only for a rulebook that has an input of its own by this name. */
  readonly cases?: readonly LoadCase[] | Quantity;
}

export interface CouplingRequest extends Load {
  readonly speed: Quantity;
  readonly serviceFactor?: Quantity;
  /** The one size to judge. */
  readonly coupling?: string;
  /** Where the catalog names the makers of its couplings. */
  readonly maker?: string;
}

export interface DrivePick {
  readonly chain?: string;
  /** Where the catalog has several makers. */
  readonly maker?: string;
  readonly strands?: number;
  readonly smallTeeth?: number;
  readonly largeTeeth?: number;
}

export interface DriveCheckRequest extends DriveRequest {
  readonly chain: string;
  readonly smallTeeth: number;
  readonly largeTeeth: number;
  readonly links?: number;
}

/** A rating needs one sprocket only, if both speeds are given. */
export interface DriveRatingRequest extends DriveRequest {
  readonly chain: string;
  readonly links?: number;
}

export interface GeometryRequest extends Pick<DriveCheckRequest, 'maker' | 'smallTeeth' | 'largeTeeth' | 'links'> {
  readonly chain?: string;
  /** In place of a chain. */
  readonly pitch?: Quantity;
  readonly centerDistance?: Quantity;
}
