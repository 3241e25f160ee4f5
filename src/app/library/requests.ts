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
  readonly primeMover?: string;
  readonly reference?: string;
  readonly [input: string]: unknown;
}

/** Any two of the speeds and the ratio, and any part of the drive that is already decided. */
export interface DriveRequest extends Load, DrivePick {
  readonly drivenTorque?: Quantity;
  readonly driverSpeed?: Quantity;
  readonly drivenSpeed?: Quantity;
  readonly ratio?: Quantity;
  readonly centerDistance?: Quantity;
}

export interface CouplingRequest extends Load {
  readonly speed: Quantity;
  readonly serviceFactor?: Quantity;
  /** The one size to judge. */
  readonly coupling?: string;
}

export interface DrivePick {
  readonly chain?: string;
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

export interface GeometryRequest extends Pick<DriveCheckRequest, 'smallTeeth' | 'largeTeeth' | 'links'> {
  readonly chain?: string;
  /** In place of a chain. */
  readonly pitch?: Quantity;
  readonly centerDistance?: Quantity;
}
