import { expect } from 'chai';
import fc from 'fast-check';
import { draft } from '../../support/rulebooks.js';
import { mutantsOf } from './mutants.js';
import { guardReport, messagesOf } from './support.js';

/** PITCHLINE_MUTANTS=1000 tries that many of each kind, which takes minutes. */
const MUTANTS_PER_KIND = Number(process.env.PITCHLINE_MUTANTS ?? 1);

const mutants = mutantsOf(await draft());

describe('the guard, on seeded mistakes in the shipped rulebook', () => {
  for (const kind of new Set(mutants.map((mutant) => mutant.kind))) {
    const all = mutants.filter((mutant) => mutant.kind === kind);
    const length = Math.min(MUTANTS_PER_KIND, all.length);
    const [picked] = fc.sample(fc.subarray(all, { minLength: length, maxLength: length }), { seed: 9, numRuns: 1 });
    for (const { name, strengthens, edit } of picked) {
      it(`${strengthens ? 'stops' : 'has no question about'} ${kind}: ${name}`, async () => {
        const { questions } = await guardReport(edit);
        if (strengthens) expect(questions).to.not.be.empty;
        else expect(messagesOf(questions)).to.deep.equal([]);
      });
    }
  }
});
