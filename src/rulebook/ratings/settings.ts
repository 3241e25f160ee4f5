import { Type, type Static } from '@sinclair/typebox';

export const RatingCheckSettings = Type.Object(
  {
    tolerancePercent: Type.Number({
      minimum: 0.5,
      maximum: 50,
      description: 'How far a rating may lie from what its neighbours imply, beyond print rounding.',
    }),
    sagPercent: Type.Number({
      minimum: 0.5,
      maximum: 50,
      description: 'How far a whole column or row may sag below the power law between its two neighbours.',
    }),
    exponentUpturn: Type.Number({
      minimum: 0,
      maximum: 2,
      description: 'How much a curve may steepen at one column or row. It allows more sag between distant headings.',
    }),
    teethExponentDrift: Type.Number({
      minimum: 0,
      maximum: 2,
      description: 'How much the exponent of the tooth count may vary by column. It allows more between distant rows.',
    }),
    teethExponentRise: Type.Number({
      minimum: 0,
      maximum: 2,
      description: 'How much the exponent of the tooth count may rise from the slow side of the peak to the fast side.',
    }),
    finestStepKw: Type.Number({
      minimum: 0,
      maximum: 1,
      description: 'Ratings count as rounded to at least this step, since a conversion from hp hides their rounding.',
    }),
  },
  { additionalProperties: false, description: 'Thresholds of the search for misprints in rating tables.' },
);

export type RatingCheckSettings = Static<typeof RatingCheckSettings>;
