import { expect } from 'chai';
import { labelsOf, withLabels } from '../../src/web/api/field-errors.js';

const labelOf = labelsOf([
  { field: 'pull', label: 'Belt pull' },
  { field: 'ratio', label: 'Wanted ratio' },
  { field: 'drivenSpeed', label: 'Wanted driven speed' },
  { field: 'shock.inertiaRatio', label: 'Inertia ratio' },
]);

describe('web app: the labels in a message', () => {
  const cases = {
    'Give drivenSpeed or ratio.': 'Give "Wanted driven speed" or "Wanted ratio".',
    'This says nothing alone. Give pull with it.': 'This says nothing alone. Give "Belt pull" with it.',
    'Give inertiaRatio, or shock.inertiaRatio.': 'Give "Inertia ratio", or "Inertia ratio".',
    'The ratio is 8. Give that too, in kW.': 'The ratio is 8. Give that too, in kW.',
    '"drivenSpeed" is not a number.': '"drivenSpeed" is not a number.',
  };
  for (const [message, worded] of Object.entries(cases))
    it(`words: ${message}`, () => expect(withLabels(message, labelOf)).to.equal(worded));
});
