import { hash } from 'node:crypto';
import { expect } from 'chai';
import { acceptanceDigest, openQuestionsOf } from '../../../src/authoring/publishing/review.js';
import { chainIn, checkIn, draft, limit, tableIn } from '../../support/rulebooks.js';
import { addChain, addLoadClass, addMachine, addWords, compiled, entryIn, guardReport } from './support.js';
import { messagesOf, removeCheck } from './support.js';

const PROSE = /^(label|title|message|advice|description|whenMissing)$/;

/** Rewords all that a rule, an input or one of the guard's bounds says. */
function reword(files) {
  const walk = (value) => {
    for (const [name, member] of Object.entries(value)) {
      if (typeof member === 'string' && PROSE.test(name)) value[name] = `Reworded ${member}`;
      else if (typeof member === 'object' && member !== null && name !== 'duty') walk(member);
    }
  };
  for (const file of Object.keys(files)) if (/^rules\/(?!translations)/.test(file)) walk(files[file]);
  for (const row of files['catalog/words/english.json'].refusals) row.reason = `reworded ${row.reason}`;
}

const scale = (holder, member, factor) => void (holder[member] *= factor);

/** Each makes an edit from a figure or a name, and has two that the guard must tell apart. */
const EDITS = {
  'a higher tension': [(to) => (files) => scale(chainIn(files, 'CHE80'), 'allowableTensionKn', to), 1.3, 1.30001],
  'the same rise for another chain': [
    (id) => (files) => scale(chainIn(files, id), 'allowableTensionKn', 1.3),
    'CHE80',
    'CHE60',
  ],
  'a lower service factor': [(to) => (files) => scale(tableIn(files, 'serviceFactor').rows[0], 2, to), 0.7, 0.6],
  'a looser limit': [(to) => limit('max-span', to), 300, 301],
  'a removed check': [(id) => (files) => removeCheck(files, id), 'wrap-angle', 'max-span'],
  'a lower severity': [(to) => (files) => void (checkIn(files, 'wrap-angle').severity = to), 'warn', 'note'],
  'a changed dimension': [(to) => (files) => scale(chainIn(files, 'CHE80'), 'rollerMm', to), 1.01, 1.02],
  'a wider input': [(to) => (files) => scale(entryIn(files, 'inputs', 'power'), 'maximum', to), 2, 3],
  'a weaker guard': [(to) => (files) => scale(files['rules/guard.json'], 'risePercent', to), 2, 3],
  'a wider range': [
    (to) => (files) =>
      scale(
        files['rules/guard.json'].ranges.find(({ atMost }) => atMost > 0),
        'atMost',
        to,
      ),
    2,
    3,
  ],
  'a new chain unlike its kin': [(to) => addChain({ id: 'K50', series: 'steel', like: 'CHE50', rollerMm: to }), 14, 15],
  'a misleading chain name': [(to) => (files) => void chainIn(files, 'CHE80').aliases.push(to), '80SUS', '60NP'],
  'a word for a lighter load': [
    (to) => addWords('values', { field: 'load', value: 'smooth', words: [to] }),
    'very heavy shock',
    'rather heavy shock',
  ],
  'a machine that is refused': [(to) => addMachine(to, 'smooth'), 'small hoist', 'light hoist'],
  'a load class out of order': [(to) => addLoadClass(to, true), 1.1, 1.2],
};

describe('the digest of questions', () => {
  for (const [name, [editWith, first, second]] of Object.entries(EDITS)) {
    it(`depends on the substance of ${name}, and not on the rulebook's wording`, async () => {
      const [report, reworded] = [await guardReport(editWith(first)), await guardReport(editWith(first), reword)];
      expect(report.questions).to.not.be.empty;
      expect(reworded.digest).to.equal(report.digest);
      expect((await guardReport(editWith(second))).digest).to.not.be.oneOf(['', report.digest]);
    });
  }

  it('stays although the rewording shows in the question', async () => {
    const edit = (files) => scale(tableIn(files, 'serviceFactor').rows[0], 2, 0.7);
    const [before, after] = [await guardReport(edit), await guardReport(edit, reword)];
    expect(messagesOf(before.questions).join()).to.not.include('reworded');
    expect(messagesOf(after.questions).join()).to.include('reworded');
    expect(after.questions.map(({ key }) => key)).to.deep.equal(before.questions.map(({ key }) => key));
  });

  it("is made of none of the guard's own words", async () => {
    const short = (text) => hash('sha256', text).slice(0, 16);
    const { questions, digest } = await guardReport((files) => removeCheck(files, 'max-span'));
    const key = short(short('{"code":"check-gone","id":"max-span","of":"drive"}'));
    expect([questions.map((question) => question.key), digest]).to.deep.equal([[key], short(key)]);
  });

  describe('with a scenario that fails', () => {
    /** A hoist is refused, for a reason that a word file gives. */
    const withScenario = (machine) => (files) => {
      for (const file of Object.keys(files)) if (file.startsWith('rules/scenarios/')) delete files[file];
      const duty = { power: 3, driverSpeed: 1000, ratio: 2, machine };
      files['rules/scenarios/own.json'] = {
        tolerancePercent: 1,
        scenarios: [{ id: 'own', kind: 'drive-selection', duty, expect: null }],
      };
    };
    const open = async (activeEdits, edits) => {
      const [active, rulebook] = await Promise.all(
        [activeEdits, edits].map(async (list) => compiled(await draft((files) => list.forEach((edit) => edit(files))))),
      );
      return openQuestionsOf(active, { rulebook, questions: [] });
    };

    it('depends on how it fails, and not on the wording of that', async () => {
      const digestWith = async (...edits) => acceptanceDigest(await open([], edits));
      const digest = await digestWith(withScenario('hoist'));
      expect(digest).to.not.equal('');
      expect(await digestWith(withScenario('hoist'), reword)).to.equal(digest);
      expect(await digestWith(withScenario('fan'))).to.not.equal(digest);
    });

    it('does not take an old failure for a new one once it is reworded', async () => {
      const { newFailures, scenarios } = await open([withScenario('hoist')], [withScenario('hoist'), reword]);
      expect(scenarios.results[0].failures.join()).to.match(/reworded/i);
      expect(newFailures).to.deep.equal([]);
    });
  });
});
