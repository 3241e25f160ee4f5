/**
 * What a caller of the library writes. A rulebook declares the inputs and may add its own, so these types name the
 * usual fields and let any other through; each is checked when the request is read.
 */

/** A number in the field's default unit, or text that may carry a unit, such as "10 hp". */
type Quantity = number | string;

interface Load {
  readonly power?: Quantity;
  readonly torque?: Quantity;
  readonly load?: string;
  readonly primeMover?: string;
  readonly reference?: string;
  readonly [input: string]: unknown;
}

export interface DriveRequest extends Load {
  readonly driverSpeed: Quantity;
  readonly drivenSpeed?: Quantity;
  readonly ratio?: Quantity;
  readonly centerDistance?: Quantity;
}

export interface CouplingRequest extends Load {
  readonly speed: Quantity;
}

export interface DrivePick {
  readonly chain?: string;
  readonly strands?: number;
  readonly smallTeeth?: number;
}

interface Sprockets {
  readonly chain: string;
  readonly smallTeeth: number;
  readonly largeTeeth: number;
  readonly links?: number;
}

export interface DriveCheckRequest extends DriveRequest, Sprockets {
  readonly strands?: number;
}

export interface GeometryRequest extends Sprockets {
  readonly centerDistance?: Quantity;
}
