import { expect } from 'chai';
import fc from 'fast-check';
import { diffFiles } from '../../../src/rulebook/diff.js';
import { jsonEqual } from '../../../src/rulebook/merging/json.js';
import { mergeRulebooks } from '../../../src/rulebook/merging/merge.js';
import { draft } from '../../support/rulebooks.js';

const pathsIn = (value, path = []) =>
  typeof value === 'object' && value !== null
    ? Object.entries(value).flatMap(([key, member]) => [[...path, key], ...pathsIn(member, [...path, key])])
    : [];
const valueAt = (files, path) => path.reduce((holder, step) => holder[step], files);

/** A copy that shares everything off the path. Undefined removes the value at the path. */
function withValue(holder, [step, ...rest], value) {
  const member = rest.length === 0 ? value : withValue(holder[step], rest, value);
  if (Array.isArray(holder)) return holder.toSpliced(Number(step), 1, ...(member === undefined ? [] : [member]));
  const { [step]: gone, ...others } = holder;
  return member === undefined ? others : { ...holder, [step]: member };
}

describe('merging edits of the shipped rulebook', () => {
  const SEEDED = { seed: 9, numRuns: 60 };
  let base, anyPath;
  before(async () => {
    base = await draft();
    // Every file is equally likely, and both edits go into the same file, where they can conflict.
    const byFile = Object.keys(base).map((file) => pathsIn(base[file], [file]));
    anyPath = (fits) => {
      const lists = byFile.map((paths) => paths.filter(fits)).filter((paths) => paths.length > 1);
      const pairIn = (paths) =>
        fc
          .uniqueArray(fc.nat(paths.length - 1), { minLength: 2, maxLength: 2 })
          .map((places) => places.map((at) => paths[at]));
      return fc.oneof(...lists.map(pairIn));
    };
  });

  it('keeps both of two changed figures, or reports a conflict, and the diff shows each', () => {
    const raise = (files, path) => withValue(files, path, valueAt(base, path) + 0.001);
    const figures = anyPath((path) => typeof valueAt(base, path) === 'number');
    fc.assert(
      fc.property(figures, ([first, second]) => {
        const [theirs, mine] = [raise(base, first), raise(base, second)];
        const { files, conflicts } = mergeRulebooks({ base, theirs, mine });
        expect(conflicts.length > 0 || jsonEqual(files, raise(theirs, second))).to.equal(true);
        expect(diffFiles(base, mine)).to.not.be.empty;
      }),
      SEEDED,
    );
  });

  it('accepts any manual edit of a file, and never silently loses either edit', () => {
    const damage = fc.constantFrom(undefined, null, 7.77, 'text', [], {}, [[]], [null], { __proto__: null, id: 1 });
    fc.assert(
      fc.property(
        anyPath(() => true),
        damage,
        damage,
        ([first, second], a, b) => {
          const [theirs, mine] = [withValue(base, first, a), withValue(base, second, b)];
          const { files, conflicts } = mergeRulebooks({ base, theirs, mine });
          const removal =
            a === undefined ||
            b === undefined ||
            [first, second].some((path, at) => jsonEqual(valueAt(base, path), [a, b][at]));
          const nested = [first, second].some((path, at) =>
            path.every((step, depth) => step === [second, first][at][depth]),
          );
          if (conflicts.length === 0 && !removal && !nested)
            expect([jsonEqual(files, theirs), jsonEqual(files, mine)]).to.deep.equal([false, false]);
          expect(diffFiles(base, mine).length > 0).to.equal(!jsonEqual(base, mine));
        },
      ),
      SEEDED,
    );
  });
});
