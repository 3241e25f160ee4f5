import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse, TYPE } from '@formatjs/icu-messageformat-parser';
import { expect } from 'chai';
import { ENGLISH } from '../../../src/common/messages/english.js';
import { icuBranchesIn, icuPlaceholdersIn } from '../../../src/common/messages/icu.js';
import { placeholdersIn } from '../../../src/common/messages/placeholders.js';
import { Renderer } from '../../../src/common/messages/renderer.js';
import { sayRule } from '../../../src/common/messages/say.js';
import { loadRulebook } from '../../../src/rulebook/load-rulebook.js';
import { PACKAGE_FOLDER } from '../../../src/rulebook/shipped.js';
import { LOCALES, rendererFor, textsIn } from '../../../src/rulebook/texts/renderers.js';
import { allRuleTexts } from '../../../src/rulebook/texts/rule-texts.js';
import { metricUnitsIn, unquoted } from '../../support/messages.js';

const SCRIPTS = { en: /[a-z]/, 'zh-Hant': /\p{Script=Han}/u, 'zh-Hans': /\p{Script=Han}/u, th: /\p{Script=Thai}/u };
/** 254 mm is 10 in. */
const LENGTH = { value: 254, unit: 'mm' };
const SHOWN = { metric: '254 mm', inch: '10 in' };

const elementsOf = (elements) =>
  elements.flatMap((element) => [
    element,
    ...Object.values(element.options ?? {}).flatMap(({ value }) => elementsOf(value)),
  ]);

/** Sets of values that between them take every branch of a template. Any other placeholder gets a length. */
function valueSetsFor(template) {
  const elements = elementsOf(parse(template, { ignoreTag: true }));
  const branches = new Map();
  for (const { type, value: name, options } of elements) {
    if (type === TYPE.select) branches.set(name, [...(branches.get(name) ?? []), ...Object.keys(options)]);
    if (type === TYPE.plural || type === TYPE.number) branches.set(name, [0, 1, 2, 7]);
  }
  let sets = [Object.fromEntries(icuPlaceholdersIn(template).map((name) => [name, LENGTH]))];
  for (const [name, keys] of branches)
    sets = sets.flatMap((values) => [...new Set(keys)].map((key) => ({ ...values, [name]: key })));
  return sets;
}

const hasWords = (template) =>
  elementsOf(parse(template, { ignoreTag: true })).some(
    ({ type, value }) => type === TYPE.literal && /\b[A-Za-z]+ [a-z]{2,}\b/.test(value),
  );

describe('every code', () => {
  const programText = LOCALES.textsOf('en');
  let rulebook;
  before(async () => void (rulebook = await loadRulebook()));

  it('is defined once, and those that the program uses are compiled in', () => {
    const folder = join(PACKAGE_FOLDER, 'locales', 'en');
    const files = readdirSync(folder);
    const codes = files.flatMap((file) => Object.keys(JSON.parse(readFileSync(join(folder, file), 'utf8'))));
    expect(codes.filter((code, index) => codes.indexOf(code) !== index)).to.deep.equal([]);
    expect(codes.filter((code) => !code.startsWith('web.'))).to.have.members(Object.keys(ENGLISH));
    expect(LOCALES.languages).to.have.members(Object.keys(SCRIPTS));
  });

  for (const [lang, script] of Object.entries(SCRIPTS)) {
    it(`has a text in ${lang}, with the placeholders and the branches of the English`, () => {
      const texts = LOCALES.textsOf(lang);
      expect(Object.keys(texts)).to.have.members(Object.keys(programText));
      const faults = Object.entries(programText).flatMap(([code, english]) => {
        // A language without plurals may leave out a count that only chooses an ending.
        const needed = icuPlaceholdersIn(english).filter((name) => english.includes(`{${name}}`));
        const used = icuPlaceholdersIn(texts[code]);
        return [
          ...needed.filter((name) => !used.includes(name)).map((name) => `${code} lacks {${name}}`),
          ...used.filter((name) => !icuPlaceholdersIn(english).includes(name)).map((name) => `${code} has {${name}}`),
          ...icuBranchesIn(texts[code])
            .filter((branch) => !icuBranchesIn(english).includes(branch))
            .map((branch) => `${code} has the branch ${branch}`),
          ...(hasWords(english) && !script.test(texts[code]) ? [`${code} is not translated`] : []),
        ];
      });
      expect(faults).to.deep.equal([]);
    });

    for (const units of ['metric', 'inch']) {
      const faultsIn = (code, text, hasLength) => [
        ...(/\{\w|\[object|NaN/.test(unquoted(text)) ? [`${code} is broken: ${text}`] : []),
        ...(hasLength && !text.includes(SHOWN[units]) ? [`${code} lacks its figure: ${text}`] : []),
        ...(units === 'inch' ? metricUnitsIn(unquoted(text)).map(() => `${code} has a metric unit: ${text}`) : []),
      ];

      it(`of the program renders in ${lang} and ${units} units, in every branch`, () => {
        // With the translation in the place of the English, a broken one throws and does not fall back.
        const texts = LOCALES.textsOf(lang);
        const renderer = new Renderer({ english: texts, units });
        const faults = Object.entries(programText).flatMap(([code, english]) => {
          const results = valueSetsFor(english).map((values) => ({ values, text: renderer.say(code, values) }));
          const all = results.map(({ text }) => text).join(' ');
          const hasLength = results.some(({ values }) => Object.values(values).includes(LENGTH));
          return faultsIn(code, all, hasLength);
        });
        expect(faults).to.deep.equal([]);
      });

      it(`of the shipped rulebook renders in ${lang} and ${units} units`, () => {
        const renderer = rendererFor(rulebook, { lang, units });
        const { phrases } = textsIn(lang, rulebook);
        const texts = allRuleTexts(rulebook.document.files, rulebook.catalog, rulebook);
        expect(texts.length).to.be.above(rulebook.drive.checks.length);
        const faults = texts.flatMap(({ code, english }) => {
          const names = placeholdersIn(english);
          const values = names.length > 0 ? Object.fromEntries(names.map((name) => [name, LENGTH])) : undefined;
          const text = renderer.render(sayRule(code, english, values));
          // A value that a rule quotes back to the user stays metric.
          const figures = text.match(new RegExp(`${SHOWN[units]}|["「“]${SHOWN.metric}`, 'g')) ?? [];
          return [
            ...(lang === 'en' || english in phrases ? [] : [`${code} is not translated`]),
            ...(figures.length >= names.length ? [] : [`${code} lacks a placeholder: ${text}`]),
            ...faultsIn(code, text, false),
          ];
        });
        expect(faults).to.deep.equal([]);
      });
    }
  }
});
