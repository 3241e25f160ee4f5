import { expect } from 'chai';
import { listOf } from '../../src/common/messages/message.js';
import { say } from '../../src/common/messages/say.js';
import { labelsOf, withLabels } from '../../src/web/api/field-errors.js';

const labelOf = labelsOf([
  { field: 'pull', label: 'Belt pull' },
  { field: 'ratio', label: 'Wanted ratio' },
  { field: 'drivenSpeed', label: 'Wanted driven speed' },
  { field: 'shock.inertiaRatio', label: 'Inertia ratio' },
]);

describe('web app: the labels in a message', () => {
  const cases = {
    '請改為輸入 ratio，而非「pull」。': '請改為輸入 "Wanted ratio"，而非「pull」。',
    '拉床（pull broach）': '拉床（pull broach）',
    '"泵" has no ratio.': '"泵" has no ratio.',
    'Give inertiaRatio, or shock.inertiaRatio.': 'Give "Inertia ratio", or "Inertia ratio".',
    'The ratio is 8. Give that too, in kW.': 'The ratio is 8. Give that too, in kW.',
    '"drivenSpeed" is not a number.': '"drivenSpeed" is not a number.',
  };
  for (const [message, worded] of Object.entries(cases))
    it(`words: ${message}`, () => expect(withLabels(message, labelOf)).to.equal(worded));

  it('takes a plain word for a field if it is one of the values', () => {
    const either = say('duty.give-either', { field: 'drivenSpeed', other: 'ratio' });
    expect(withLabels(either, labelOf)).to.equal('Give "Wanted driven speed" or "Wanted ratio".');
    const reworded = { message: 'Without pull, the ratio says nothing.', values: { fields: listOf('or', ['pull']) } };
    expect(withLabels(reworded, labelOf)).to.equal('Without "Belt pull", the ratio says nothing.');
  });
});
