import { expect } from 'chai';
import { mergeRulebooks } from '../../../src/rulebook/merging/merge.js';
import { article } from '../../support/articles.js';

const FILE = 'catalog/sprockets.json';
const [A, B, C, D] = [17, 19, 21, 25].map((teeth) => article('K50', teeth, 40, { partNumber: `S${teeth}` }));

function merge(...lists) {
  const [base, mine, theirs] = lists.map((articles) => ({
    [FILE]: { boreOverrides: [], ...(articles && { articles }) },
  }));
  const { files, conflicts } = mergeRulebooks({ base, mine, theirs });
  return { articles: files[FILE].articles, conflicts: conflicts.map(({ message }) => message) };
}

describe('merging articles', () => {
  it('follows each by its part number and chain, wherever it stands', () => {
    const shared = { ...A, chain: 'L50' };
    const merged = merge(
      [A, shared, B, C],
      [C, { ...A, maxBoreMm: 38 }, shared, B],
      [{ ...A, hub: 'B' }, shared, C, D],
    );
    expect(merged.articles).to.have.deep.members([{ ...A, maxBoreMm: 38, hub: 'B' }, shared, C, D]);
    expect(merged.conflicts).to.deep.equal([]);
  });

  it('pools the first articles of both sides', () => {
    expect(merge(undefined, [A, B], [B, C])).to.deep.equal({ articles: [A, B, C], conflicts: [] });
  });

  it('reports two figures for one bore, and an edit of a removed article', () => {
    const { conflicts } = merge(
      [A, B],
      [{ ...A, maxBoreMm: 38 }],
      [A, B].map((old) => ({ ...old, maxBoreMm: 36 })),
    );
    expect(conflicts).to.have.length(2);
    expect(conflicts[0]).to.match(/S17 K50.*36 was published, and this edit says 38/);
    expect(conflicts[1]).to.match(/S19 K50.*this edit removes it/);
  });
});
