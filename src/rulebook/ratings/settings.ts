import type { Static } from '@sinclair/typebox';
import { closed } from '../../common/schema.js';
import { between } from '../schemas/common.js';

export const RatingCheckSettings = closed(
  {
    tolerancePercent: between(
      0.5,
      50,
      'How far a rating may lie from what its neighbours imply, beyond print rounding.',
    ),
    sagPercent: between(0.5, 50, 'How far a whole column or row may sag below the power law between its neighbours.'),
    exponentUpturn: between(0, 2, 'How much a curve may steepen at one column or row, which lets wide gaps sag more.'),
    teethExponentDrift: between(0, 2, 'How much the exponent of the tooth count may vary from column to column.'),
    teethExponentRise: between(0, 2, 'How much the exponent of the tooth count may rise across the peak of a row.'),
    finestStepKw: between(0, 1, 'The finest rounding step assumed, since a conversion from hp hides the real one.'),
  },
  { description: 'Thresholds of the search for misprints in rating tables.' },
);

export type RatingCheckSettings = Static<typeof RatingCheckSettings>;
