import { expect } from 'chai';
import { exportWorkbook, loadRulebook, readWorkbookEdits } from '../../../src/index.js';
import { article, withArticles } from '../../support/articles.js';
import { resaved, set } from './support.js';

const SHEET = 'Sprockets articles';
const LISTED = [
  article('CHE50', 19, 46, { partNumber: '00519', hub: 'B', hubDiameterMm: 75, lengthMm: 30, minBoreMm: 14 }),
  article('CHE50', 21, 46, { partNumber: '1E5' }),
  article('CHE50', 38, 55, { partNumber: 'S-38' }),
];
const articlesIn = ({ files }) => files['catalog/sprockets.json'].articles;

describe("articles in the rulebook's workbook", () => {
  let rulebook, bytes;
  before(async () => {
    rulebook = await withArticles(LISTED);
    bytes = await exportWorkbook({ rulebook });
  });
  const read = async (edit) => readWorkbookEdits(await resaved(bytes, (book) => edit(book[SHEET])), { rulebook });

  it('edits, deletes and adds them, and keeps part numbers as text', async () => {
    const edits = await read((rows) => {
      set(rows, '00519', 'Max bore (mm)', 45);
      rows.splice(4, 1, [700123, 'CHE60', 2, 17, ...Array(4), '40 mm']);
    });
    const added = article('CHE60', 17, 40, { partNumber: '700123', strands: 2 });
    expect(articlesIn(edits)).to.deep.equal([{ ...LISTED[0], maxBoreMm: 45 }, LISTED[1], added]);
    expect([edits.diff.length, edits.problems]).to.deep.equal([3, []]);
  });

  // The root diameter is 15.875 / sin(180° / 21) − 10.16 = 96.35 mm, of which the guard allows 80 %.
  for (const [bore, cause] of [
    [460, 'cannot be bored to 460 mm'],
    [80, '77.08 mm'],
  ]) {
    it(`refuses a bore of ${bore} mm at its cell`, async () => {
      const { problems } = await read((rows) => set(rows, '1E5', 'Max bore (mm)', bore));
      expect(problems.map(({ field }) => field)).to.deep.equal([`'${SHEET}'!I4`]);
      expect(problems[0].message).to.include(cause);
    });
  }

  it('has an empty sheet for the first articles of a catalog', async () => {
    const shipped = { rulebook: await loadRulebook() };
    const file = await resaved(await exportWorkbook(shipped), (book) =>
      book[SHEET].push(['S-38', 'CHE50', 1, 38, ...Array(4), 55]),
    );
    expect(articlesIn(await readWorkbookEdits(file, shipped))).to.deep.equal([LISTED[2]]);
  });

  it('keeps them where the workbook has no such sheet, as one of an earlier release', async () => {
    const edits = await readWorkbookEdits(await resaved(bytes, (book) => delete book[SHEET]), { rulebook });
    expect(articlesIn(edits)).to.deep.equal(LISTED);
  });
});
