import { expect } from 'chai';
import fc from 'fast-check';
import { documentOf } from '../../../src/rulebook/document.js';
import { draft } from '../../support/rulebooks.js';
import { mutantsOf } from './mutants.js';
import { guardReport, messagesOf } from './support.js';

/** PITCHLINE_MUTANTS=10000 tries them all, which takes minutes. */
const MUTANTS_PER_KIND = Number(process.env.PITCHLINE_MUTANTS ?? 20);

const files = await draft();
const mutants = mutantsOf(files);

/** One rulebook always gets the same sample, and each change to it draws another. */
const seed = Number.parseInt(documentOf(files).revision.slice(0, 7), 16);

describe('the guard, on seeded mistakes in the shipped rulebook', () => {
  for (const kind of new Set(mutants.map((mutant) => mutant.kind))) {
    const all = mutants.filter((mutant) => mutant.kind === kind);
    const length = Math.min(MUTANTS_PER_KIND, all.length);
    const [picked] = fc.sample(fc.subarray(all, { minLength: length, maxLength: length }), { seed, numRuns: 1 });
    for (const { name, strengthens, edit } of picked) {
      it(`${strengthens ? 'stops' : 'has no question about'} ${kind}: ${name}`, async () => {
        const { questions } = await guardReport(edit);
        if (strengthens) expect(questions).to.not.be.empty;
        else expect(messagesOf(questions)).to.deep.equal([]);
      });
    }
  }
});
