/** The quantile at `share`, from 0 to 1, without interpolation. NaN for no values. */
export function quantile(values: readonly number[], share: number): number {
  return Float64Array.from(values).sort()[Math.floor(share * (values.length - 1))] ?? NaN;
}

/** The lower of two middle values, so that it is positive only where more than half of the values are. */
export function median(values: readonly number[]): number {
  return quantile(values, 0.5);
}
