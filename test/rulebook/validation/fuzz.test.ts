import { expect } from 'chai';
import fc from 'fast-check';
import { checkRulebook, Refusal, selectCoupling, selectDrive } from '../../../src/index.js';
import { diffRulebooks } from '../../../src/rulebook/diff.js';
import { COMPRESSOR, draft } from '../../support/rulebooks.js';

const pathsIn = (value, path = []) =>
  typeof value === 'object' && value !== null
    ? Object.keys(value).flatMap((key) => [[...path, key], ...pathsIn(value[key], [...path, key])])
    : [];

describe('a rulebook with one corrupted value', () => {
  it('is refused with a place, or else works', async () => {
    // Translations are all alike, and would outnumber the values of the rules.
    const shipped = await draft((files) => {
      for (const [file, content] of Object.entries(files)) if (file.includes('translations/')) content.texts.splice(20);
    });
    const paths = pathsIn(shipped).filter(([file]) => !/ratings\/|scenarios\//.test(file));
    const badValues = fc.constantFrom(undefined, null, 0, -1, 1e300, '', 'x', 'ratio', 'series', true, [], {}, [[]], {
      fact: 'links',
    });
    const property = fc.asyncProperty(fc.noBias(fc.nat(paths.length - 1)), badValues, async (index, value) => {
      const corrupted = structuredClone(shipped);
      const parent = paths[index].slice(0, -1).reduce((member, key) => member[key], corrupted);
      parent[paths[index].at(-1)] = value;
      const files = JSON.parse(JSON.stringify(corrupted));
      expect(() => diffRulebooks(shipped, files)).to.not.throw();
      const { problems, rulebook } = await checkRulebook(files);
      for (const { file, message } of problems) expect(`${file}: ${message}`).to.match(/^(rules|catalog)\/.*[.?]$/s);
      if (problems.length > 0) return;
      for (const work of [
        () => selectDrive(COMPRESSOR, { rulebook }),
        () => selectCoupling({ power: 1, speed: 100 }, { rulebook }),
      ]) {
        await work().catch((error) => expect(error).to.be.instanceOf(Refusal));
      }
    });
    await fc.assert(property, { seed: 8, numRuns: 150 });
  });
});
