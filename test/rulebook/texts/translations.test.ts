import { expect } from 'chai';
import { ENGLISH } from '../../../src/common/messages/english.js';
import { diffRulebooks } from '../../../src/rulebook/diff.js';
import { mergeRulebooks } from '../../../src/rulebook/merging/merge.js';
import { namesIn } from '../../../src/rulebook/renaming/names.js';
import { withRenames } from '../../../src/rulebook/renaming/rename.js';
import { coverageOf, translatableTextsOf } from '../../../src/rulebook/texts/translatable.js';
import { checkTranslations } from '../../../src/rulebook/validation/check-translations.js';
import { checkRulebook } from '../../../src/rulebook/validation/validate.js';
import { guardReport, removeCheck } from '../../authoring/guard/support.js';
import { all, checkIn, draft, edited } from '../../support/rulebooks.js';

const [THAI, GERMAN] = ['th', 'de'].map((tag) => `rules/translations/${tag}.json`);
const [TITLE, MESSAGE] = ['title', 'check'].map((part) => `rule.drive.${part}.wrap-angle`);

const entryIn = (files, code, file = THAI) => files[file].texts.find((entry) => entry.code === code);
const messagesOf = (found) => found.map(({ message }) => message);

describe('the validation of translations', () => {
  const faultOf = (code, english, text) =>
    messagesOf(checkTranslations({ [GERMAN]: { title: 'Deutsch', texts: [{ code, english, text }] } })).join();
  const ruleFault = (text) => faultOf(MESSAGE, 'It is {actual}, not {limit}.', text);
  const programFault = (text) => faultOf('shaft.thick', '{side, select, driver {Driver} other {Driven}}: {bore}', text);

  it('takes a file only under a canonical language tag', () => {
    const tagFault = (tag) =>
      messagesOf(checkTranslations({ [`rules/translations/${tag}.json`]: { title: tag, texts: [] } })).join();
    for (const tag of ['de', 'pt-BR', 'sr-Latn', 'fil', 'en-US']) expect(tagFault(tag), tag).to.equal('');
    expect(tagFault('zh-hant')).to.include('as "zh-Hant"');
    expect(tagFault('pt_BR')).to.include('as "pt-BR"');
    for (const tag of ['german', 'auto', 'th.old', 'd']) expect(tagFault(tag), tag).to.include('BCP 47');
    expect(tagFault('en')).to.include('rules themselves');
  });

  it('names the code and the placeholder that is lost or unknown, and full-width braces as the cause', () => {
    expect(ruleFault("{limit} l'{actual} {limit}")).to.equal('');
    expect(ruleFault('Es ist {actual}.')).to.include(MESSAGE).and.include('lacks {limit}');
    expect(ruleFault('{actual} {Grenze}')).to.include('unknown placeholder {Grenze}').and.include('{limit}');
    expect(ruleFault('{actual} ｛limit｝')).to.include('lacks {limit}').and.include('full-width');
    expect(faultOf(TITLE, 'Wrap angle', 'Winkel {actual}')).to.include('unknown placeholder {actual}');
    expect(faultOf(TITLE, 'Wrap angle', ' ')).to.include('blank');
  });

  it('reads program text as ICU MessageFormat', () => {
    expect(programFault('{bore} {side, select, driver {treibend} other {getrieben}}')).to.equal('');
    expect(programFault('{bore} {side, select, driver {treibend}}')).to.include('not valid ICU');
    expect(programFault('{bore} {side, select, treibend {a} other {b}}')).to.include('"side: driver"');
    expect(programFault("{side, select, driver {a} other {b}} l'{bore}")).to.include('apostrophe');
    expect(programFault('｛bore｝ {side, select, driver {a} other {b}}')).to.include('full-width');
  });

  it('refuses the rulebook for such a problem, and says where it is', async () => {
    const { problems, rulebook } = await checkRulebook(await draft((files) => (entryIn(files, MESSAGE).text = 'x')));
    expect(rulebook).to.equal(undefined);
    expect(problems.map(({ file, place }) => [file, place])).to.deep.equal([[THAI, `texts[${MESSAGE}].text`]]);
  });
});

describe('the warnings about translations', () => {
  async function warningsAfter(edit) {
    const { problems, warnings } = await checkRulebook(await draft(edit));
    expect(problems).to.deep.equal([]);
    return messagesOf(warnings);
  }

  it('are none for the shipped rulebook, which lacks no translation', async () => {
    expect(await warningsAfter(() => {})).to.deep.equal([]);
    expect(coverageOf(await edited(() => {}))).to.have.deep.members(
      ['th', 'zh-Hans', 'zh-Hant'].map((language) => ({ language, lacking: { rules: 0, program: 0 } })),
    );
  });

  it('are one for all languages where a rule is reworded and another is deleted', async () => {
    const warnings = await warningsAfter((files) => {
      Object.assign(checkIn(files, 'wrap-angle'), { title: 'Arc of contact', message: 'Only {actual}.' });
      removeCheck(files, 'max-span');
    });
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.include(`English of ${TITLE}, ${MESSAGE} has changed`).and.include('th, zh-Hans, zh-Hant');
    expect(warnings[0]).to.match(/no longer in use.*rule\.drive\.check\.max-span/);
  });

  it('name figures that differ, but allow for decimal commas and for numbers that English spells out', async () => {
    const pairs = [
      ['Use two strands up to 1,500 r/min, with a factor of 1.7.', 'Bis 1.500 r/min 2 Stränge, Faktor 1,7.'],
      ['It needs a wrap of 120°.', 'Er braucht 102°.'],
      ['Keep 300 mm free.', '300 Millimeter frei lassen.'],
    ];
    const warnings = await warningsAfter((files) => {
      const checks = pairs.map(([english], index) => ({
        ...{ id: `ours-${index}`, title: 'Ours', severity: 'note', message: english, source: 'pitchline' },
        require: all(['smallTeeth', 'greaterThan', 5]),
      }));
      files['rules/drive/ours.json'] = { title: 'Ours', checks };
      const texts = pairs.map(([english, text], index) => ({ code: `rule.drive.check.ours-${index}`, english, text }));
      files[GERMAN] = { title: 'Deutsch', texts };
    });
    expect(warnings).to.have.length(2);
    expect(warnings[0]).to.include('ours-1').and.include('has 102 and lacks 120');
    // 300 mm is 11.8 in.
    expect(warnings[1]).to.include('In inch units').and.include('ours-2').and.include('lacks 11.8');
  });

  it('cover program text, and say nothing of what is only missing', async () => {
    const current = { code: 'join.context', english: ENGLISH['join.context'], text: '{context} – {text}' };
    const withTexts = (texts) => (files) => void (files[GERMAN] = { title: 'Deutsch', texts });
    expect(await warningsAfter(withTexts([current]))).to.deep.equal([]);
    const [warning] = await warningsAfter(withTexts([{ ...current, english: '{context}, {text}' }]));
    expect(warning).to.include('English of join.context has changed');

    const rulebook = await edited(withTexts([current]));
    const { rules, program } = translatableTextsOf(rulebook);
    const lacking = { rules: rules.length, program: program.length - 1 };
    expect(coverageOf(rulebook)).to.deep.include({ language: 'de', lacking });
  });
});

describe('the texts to translate', () => {
  it("leave out a catalog's internal columns, since translations are public", async () => {
    const rulebook = await edited((files) => {
      const column = (fact, label, internal) => ({ fact, label, type: 'number', internal, source: 'pitchline' });
      const chains = files['catalog/chains.json'];
      chains.columns = [
        ...(chains.columns ?? []),
        column('cost', 'Cost price', true),
        column('lead', 'Lead time', false),
      ];
    });
    const texts = translatableTextsOf(rulebook).rules.map(({ english }) => english);
    expect(texts).to.include('Lead time').and.not.include('Cost price');
  });
});

describe('an edit of translations', () => {
  const translate = (code, text) => (files) => void (entryIn(files, code).text = text);
  const merged = async (mine, theirs) =>
    mergeRulebooks({ base: await draft(), mine: await draft(mine), theirs: await draft(theirs) });

  it('raises no question of the guard', async () => {
    const { questions, refusals } = await guardReport((files) => {
      translate(TITLE, 'มุม')(files);
      files[THAI].texts.reverse().splice(5, 40);
      files[THAI].description = 'Checked in Bangkok.';
      delete files['rules/translations/zh-Hans.json'];
      files[GERMAN] = { title: 'Deutsch', texts: [] };
    });
    expect([questions, refusals]).to.deep.equal([[], []]);
  });

  it('merges with that of another text, and conflicts with that of the same text', async () => {
    const { files, conflicts } = await merged(translate(TITLE, 'ก'), translate(MESSAGE, '{actual} {limit}'));
    expect([entryIn(files, TITLE).text, entryIn(files, MESSAGE).text, conflicts]).to.deep.equal([
      'ก',
      '{actual} {limit}',
      [],
    ]);
    const same = await merged(translate(TITLE, 'ก'), translate(TITLE, 'ข'));
    expect(same.conflicts.map(({ place }) => place)).to.deep.equal([`th ${TITLE} text`]);
  });

  it('pools the texts of two maintainers who start the same language', async () => {
    const start = (english) => (files) =>
      void (files[GERMAN] = { title: 'Deutsch', texts: [{ code: `rule.drive.label.${english}`, english, text: 'x' }] });
    const { files, conflicts } = await merged(start('pitch'), start('ratio'));
    expect(files[GERMAN].texts.map(({ english }) => english)).to.have.members(['pitch', 'ratio']);
    expect(conflicts).to.deep.equal([]);
  });

  it('is never merged under English that it does not translate', async () => {
    const confirm = (files) => void (entryIn(files, TITLE).english = 'Arc of contact');
    const { english, text } = entryIn(await draft(), TITLE);
    const { files } = await merged(confirm, translate(TITLE, 'ก'));
    expect(files[THAI].texts.filter(({ code }) => code === TITLE)).to.have.deep.members([
      { code: TITLE, english, text: 'ก' },
      { code: TITLE, english: 'Arc of contact', text },
    ]);
  });

  it('has a line of the diff, as have a whole language and many new texts', async () => {
    const lines = async (before, after) => diffRulebooks(await draft(before), await draft(after));
    const shipped = await draft();
    const [line] = await lines(undefined, translate(TITLE, 'ก'));
    expect(line.text).to.equal(`th ${TITLE} text: "${entryIn(shipped, TITLE).text}" → "ก"`);
    const language = await lines((files) => delete files[THAI], undefined);
    const many = await lines((files) => files[THAI].texts.splice(10, 300), undefined);
    expect([...language, ...many].map(({ text }) => text)).to.deep.equal([
      `th: added the language, with ${shipped[THAI].texts.length} translations`,
      'th: added 300 translations',
    ]);
    expect(JSON.stringify(language).length).to.be.below(300);
  });
});

describe('a rename', () => {
  const MESSAGE_OF_BOTH = 'Only {ours} is left.';
  const topic = (id) => ({
    title: 'Ours',
    limits: [{ fact: 'ours', label: 'Our figure', value: 1, source: 'pitchline' }],
    checks: [
      {
        id,
        title: id,
        severity: 'note',
        require: all(['ours', 'lessThan', 2]),
        message: MESSAGE_OF_BOTH,
        source: 'pitchline',
      },
    ],
  });

  it('carries the codes and placeholders of translations along, and keeps one that another rule still needs', async () => {
    const files = await draft((files) => {
      Object.assign(files, { 'rules/drive/ours.json': topic('left'), 'rules/coupling/ours.json': topic('rest') });
      const texts = [
        { code: 'rule.drive.check.left', english: MESSAGE_OF_BOTH, text: 'Es bleibt nur {ours}.' },
        { code: 'rule.drive.label.ours', english: 'Our figure', text: 'Unser Wert' },
      ];
      files[GERMAN] = { title: 'Deutsch', texts };
    });
    const renames = namesIn(files)
      .filter(({ name, folder }) => name === 'left' || (name === 'ours' && folder === 'rules/drive/'))
      .map((item) => ({ ...item, newName: `${item.name}2` }));
    const renamed = withRenames(files, renames);
    expect(renamed[GERMAN].texts).to.have.deep.members([
      { code: 'rule.drive.check.left2', english: 'Only {ours2} is left.', text: 'Es bleibt nur {ours2}.' },
      { code: 'rule.drive.check.left2', english: MESSAGE_OF_BOTH, text: 'Es bleibt nur {ours}.' },
      { code: 'rule.drive.label.ours2', english: 'Our figure', text: 'Unser Wert' },
    ]);
    expect(renamed[THAI]).to.deep.equal(files[THAI]);
    expect(await checkRulebook(renamed)).to.deep.include({ problems: [], warnings: [] });
  });
});
