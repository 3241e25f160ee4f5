import fc from 'fast-check';

export const logarithmic = (from, to) =>
  fc.integer({ min: 0, max: 1000 }).map((step) => Number((from * (to / from) ** (step / 1000)).toPrecision(4)));
export const sometimes = (values, freq = 2) => fc.option(values, { nil: undefined, freq });
/** One time in four. */
export const seldom = (values) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, values);

export const SURROUNDINGS = {
  load: fc.constantFrom('smooth', 'moderate', 'heavy'),
  temperature: fc.constantFrom(20, 20, 20, -35, -15, 180, 450, 800),
  pulsating: fc.boolean(),
  allowOffsetLink: fc.boolean(),
  shock: sometimes(fc.record({ startingTorqueRatio: logarithmic(1, 4), inertiaRatio: logarithmic(0.1, 20) })),
};
