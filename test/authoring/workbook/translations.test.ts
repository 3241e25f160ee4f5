import { expect } from 'chai';
import { ENGLISH } from '../../../src/common/messages/english.js';
import { exportWorkbook, readWorkbookEdits } from '../../../src/index.js';
import { checkIn, draft, edited } from '../../support/rulebooks.js';
import { resaved, set } from './support.js';

const [THAI, GERMAN] = ['th', 'de'].map((tag) => `rules/translations/${tag}.json`);
const [TITLE, MESSAGE] = ['title', 'check'].map((part) => `rule.drive.${part}.wrap-angle`);
const UNUSED = { code: 'rule.drive.title.former', english: 'A former check', text: '=früher\nzwei Zeilen ' };

describe("translations in the rulebook's workbook", () => {
  let rulebook, bytes;
  before(async () => {
    rulebook = await edited((files) => {
      checkIn(files, 'wrap-angle').title = 'Arc of contact';
      for (const tag of ['zh-Hans', 'zh-Hant']) delete files[`rules/translations/${tag}.json`];
      files[GERMAN] = { title: 'Deutsch', texts: [UNUSED] };
    });
    bytes = await exportWorkbook({ rulebook });
  });
  const read = async (edit) =>
    readWorkbookEdits(await resaved(bytes, (book) => edit(book['Translations th'], book['Translations de'])), {
      rulebook,
    });
  const rowOf = (rows, code) => rows.find(([first]) => first === code);

  it('has a row for each text, marks its state, and changes nothing when it is only sorted', async () => {
    const { english, text } = (await draft())[THAI].texts.find(({ code }) => code === TITLE);
    const { files, diff, notes } = await read((thai, german) => {
      expect(rowOf(thai, TITLE)).to.deep.equal([TITLE, 'outdated', 'Arc of contact', null, english, text]);
      expect(rowOf(german, TITLE)).to.deep.equal([TITLE, 'missing', 'Arc of contact']);
      expect(rowOf(german, UNUSED.code)[1]).to.equal('unused');
      // The program has its own text in Thai.
      expect([thai, german].map((rows) => rowOf(rows, 'join.context')?.[1])).to.deep.equal([undefined, 'missing']);
      for (const rows of [thai, german]) rows.push(...rows.splice(2).reverse());
    });
    expect([diff, notes]).to.deep.equal([[], []]);
    expect(files).to.deep.equal(rulebook.document.files);
  });

  it('records the present English of what is typed or confirmed, and removes what is cleared', async () => {
    const { files, problems } = await read((thai, german) => {
      set(thai, TITLE, 'Translation', rowOf(thai, TITLE)[5]);
      set(thai, MESSAGE, 'Translation', null);
      set(german, 'join.context', 'Translation', '{context} – {text}');
      set(german, TITLE, 'Translation', ' Umschlingung ');
      set(german, UNUSED.code, 'Earlier translation', null);
    });
    expect(problems).to.deep.equal([]);
    expect(files[GERMAN].texts).to.deep.equal([
      { code: TITLE, english: 'Arc of contact', text: 'Umschlingung' },
      { code: 'join.context', english: ENGLISH['join.context'], text: '{context} – {text}' },
    ]);
    // A fact has the label "Wrap angle" too, so that translation stays.
    const kept = rulebook.document.files[THAI].texts.filter(({ code }) => code !== MESSAGE);
    const isConfirmed = ({ english }) => english === 'Arc of contact';
    expect(files[THAI].texts.filter((entry) => !isConfirmed(entry))).to.deep.equal(kept);
    expect(files[THAI].texts.filter(isConfirmed)).to.deep.equal([
      { ...kept.find(({ code }) => code === TITLE), english: 'Arc of contact' },
    ]);
  });

  it('takes English with no-break spaces, or none at all, for that of its code', async () => {
    const { files, diff } = await read((thai, german) => {
      set(thai, MESSAGE, 'English', rowOf(thai, MESSAGE)[2].replaceAll(' ', '\u00a0'));
      set(german, TITLE, 'English', null);
      set(german, TITLE, 'Translation', 'Umschlingung');
    });
    expect(diff.map(({ file }) => file)).to.deep.equal([GERMAN]);
    expect(files[GERMAN].texts).to.deep.include({ code: TITLE, english: 'Arc of contact', text: 'Umschlingung' });
  });

  it('names the cell of a lost placeholder', async () => {
    let cell;
    const { problems } = await read((_thai, german) => (cell = set(german, MESSAGE, 'Translation', 'Nur {actual}.')));
    expect(problems.map(({ field }) => field)).to.deep.equal([`'Translations de'!${cell}`]);
    expect(problems[0].message).to.include('lacks {limit}');
  });

  it('changes no rule by an edit of the column English, and notes that the translation is then outdated', async () => {
    const { diff, notes } = await read((thai) => set(thai, MESSAGE, 'English', 'It is {actual}, not {limit}.'));
    expect(diff.map(({ file }) => file)).to.deep.equal([THAI]);
    expect(notes.join()).to.include(`${MESSAGE} has changed since it was translated`);
  });
});
