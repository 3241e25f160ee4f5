/** A search asks for the same few sines and powers thousands of times. These give what the plain function gives. */

type OfNumber = (value: number) => number;

const COMMON_TEETH = 256;

export function byTeeth(plain: OfNumber): OfNumber {
  const values = new Float64Array(COMMON_TEETH).fill(NaN);
  return (teeth) => {
    const known = values[teeth];
    if (known === undefined) return plain(teeth);
    return Number.isNaN(known) ? (values[teeth] = plain(teeth)) : known;
  };
}

export function untilChanged(plain: OfNumber): OfNumber {
  const last = Float64Array.of(NaN, NaN);
  return (value) => {
    if (value !== last[0]) {
      last[1] = plain(value);
      last[0] = value;
    }
    return last[1] as number;
  };
}
