import { expect } from 'chai';
import { rebase } from '../../src/web/rules/draft/rebase.js';

const topic = (...checks: object[]): Record<string, unknown> => ({ file: { checks } });
const [a, b, c, d] = [
  { id: 'a', limit: 1 },
  { id: 'b', limit: 2 },
  { id: 'c', limit: 3 },
  { id: 'd', limit: 4 },
];

describe('web app: carrying a draft over to a later revision', () => {
  it('follows a rule by its id when the other side moves it', () => {
    const merged = rebase(topic(a, b), topic(a, { ...b, limit: 9 }, c), topic(d, b), {});
    expect(merged).to.deep.equal({ files: topic(d, { ...b, limit: 9 }, c), clashes: [] });
  });

  it('keeps the order of the side that changed it', () => {
    const edited = { ...a, limit: 9 };
    expect(rebase(topic(a, b), topic(b, a), topic(edited, b), {}).files).to.deep.equal(topic(b, edited));
    expect(rebase(topic(a, b), topic(edited, b), topic(b, a), {}).files).to.deep.equal(topic(b, edited));
  });

  it('merges different cells of one row', () => {
    expect(rebase({ kw: [1, 2] }, { kw: [5, 2] }, { kw: [1, 6] }, {}).files).to.deep.equal({ kw: [5, 6] });
  });

  it('leaves a rule retired that the draft edits, until the author chooses otherwise', () => {
    const versions = [topic(a, b), topic(a, { ...b, limit: 9 }), topic(a)] as const;
    const { files, clashes } = rebase(...versions, {});
    expect(files).to.deep.equal(topic(a));
    expect(clashes.map(({ place }) => place)).to.deep.equal(['file › checks › b']);
    expect(rebase(...versions, { 'file › checks › b': 'mine' }).files).to.deep.equal(versions[1]);
  });
});
