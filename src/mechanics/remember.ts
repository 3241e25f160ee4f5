/** A search asks for the same few sines and powers thousands of times. These give what the plain function gives. */

type OfNumber = (value: number) => number;

const COMMON_TEETH = 256;

export function byTeeth(plain: OfNumber): OfNumber {
  const values = Float64Array.from({ length: COMMON_TEETH }, (_, teeth) => plain(teeth));
  return (teeth) => values[teeth] ?? plain(teeth);
}

export function untilChanged(plain: OfNumber): OfNumber {
  const last = Float64Array.of(NaN, NaN);
  return (value) => {
    if (value !== last[0]) last.set([value, plain(value)]);
    return last[1] as number;
  };
}
