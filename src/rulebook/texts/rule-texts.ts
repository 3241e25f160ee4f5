/** Lists all that a rulebook says to a customer or a designer, and so all that there is to translate. */
import { FINDING_COUNTS } from '../facts/finding-counts.js';
import type { Catalog } from '../catalog/catalog.js';
import type { FolderDeclarations } from '../rulebook.js';
import { filesIn, fixedFile, type Files } from '../schemas/files.js';
import type { Declarations } from '../topics/declarations.js';
import { ruleCode, slugOf, COUPLING_LUBRICATION } from './rule-codes.js';

export interface RuleText {
  readonly code: string;
  readonly english: string;
}

type Entry = readonly [code: string, english: unknown];

/** The values of these facts are names of products. */
const PRODUCT_FACTS = new Set(['chain', 'coupling']);

function textsOfFolder({
  folder,
  topics,
  inputs,
  parts,
  checks,
  levers,
  freeing,
  facts,
  derived,
}: Declarations): Entry[] {
  const entry = (part: Parameters<typeof ruleCode>[1], id: string, english: unknown): Entry => [
    ruleCode(folder, part, id),
    english,
  ];
  const valuesOf = (fact: string, values: readonly unknown[] = []): Entry[] =>
    PRODUCT_FACTS.has(fact) || facts.get(fact)?.product === 'maker'
      ? []
      : values.map((value) => entry('value', `${fact}.${slugOf(String(value))}`, value));
  return [
    ...checks.flatMap(({ id, title, message, advice }) => [
      entry('title', id, title),
      entry('check', id, message),
      entry('advice', id, advice),
    ]),
    ...[...freeing, ...levers].map(({ field, message }) => entry('remedy', field, message)),
    ...topics
      .flatMap(({ ranking }) => ranking?.alternatives ?? [])
      .map(({ reason }) => entry('alternative', slugOf(reason), reason)),
    ...topics
      .flatMap(({ ranking }) => ranking?.preferences ?? [])
      .flatMap(({ id, accepted }) =>
        accepted.map(({ fact, message }) => entry('preference', `${id}.${fact}`, message)),
      ),
    ...[...inputs, ...parts].flatMap(({ field, label, description, group, whenLeftOut, idle = [], members = [] }) => [
      entry('input', field, label),
      entry('help', field, description),
      entry('group', slugOf(group ?? ''), group),
      entry('left-out', field, whenLeftOut),
      ...idle.map(({ message }, index) => entry('idle', `${field}.${index + 1}`, message)),
      ...members.flatMap((member) => [
        entry('input', `${field}.${member.field}`, member.label),
        entry('help', `${field}.${member.field}`, member.description),
      ]),
    ]),
    // Translations are public, and a catalog's internal column is not.
    ...[...facts.values(), ...FINDING_COUNTS.values()]
      .filter(({ confidential }) => !confidential)
      .flatMap(({ name, label, whenMissing, values }) => [
        entry('label', name, label),
        entry('missing', name, whenMissing),
        ...valuesOf(name, values),
      ]),
    ...derived.flatMap(({ fact, rows, otherwise }) => valuesOf(fact, [...rows.map(({ value }) => value), otherwise])),
  ];
}

function textsOfCatalog(files: Files, { sources, series, couplings }: Catalog): Entry[] {
  const bySlug = (kind: string, texts: readonly (string | undefined)[]): Entry[] =>
    texts.map((text) => [`${kind}.${slugOf(text ?? '')}`, text]);
  const words = filesIn(files, 'catalog/words/').map(({ content }) => content);
  return [
    ...fixedFile(files, 'catalog/sources.json').sources.flatMap(({ id, title, note, short }): Entry[] => [
      [`source.title.${id}`, title],
      [`source.note.${id}`, note],
      [`source.short.${id}`, short],
    ]),
    ...bySlug(
      'source.note',
      sources.figures.map(({ claimed }) => claimed.note),
    ),
    ...series.map(({ id, title }): Entry => [`catalog.series.${id}`, title]),
    [COUPLING_LUBRICATION, couplings.lubrication],
    ...bySlug('catalog.word', [
      ...fixedFile(files, 'catalog/chain-names.json').foreign.map(({ reason }) => reason),
      ...words.flatMap(({ refusals = [] }) => refusals.map(({ reason }) => reason)),
      ...words.flatMap(({ values = [] }) => values.map(({ note }) => note)),
    ]),
  ];
}

/** Every text with its code. Several codes may have the same English, and one code may name several texts. */
export function allRuleTexts(files: Files, catalog: Catalog, folders: FolderDeclarations): RuleText[] {
  const { drive, coupling, path, wear } = folders;
  const entries = [drive, coupling, path, wear].flatMap((folder) => (folder ? textsOfFolder(folder) : []));
  return [...entries, ...textsOfCatalog(files, catalog)].flatMap(([code, english]) =>
    typeof english === 'string' && /\p{L}{2}/u.test(english) ? [{ code, english }] : [],
  );
}

/** Each English text once, under a code of its own. Its translation serves wherever that English stands. */
export function textsToTranslate(files: Files, catalog: Catalog, folders: FolderDeclarations): RuleText[] {
  const byEnglish = new Map<string, RuleText>();
  const uses = new Map<string, number>();
  for (const { code, english } of allRuleTexts(files, catalog, folders)) {
    if (byEnglish.has(english)) continue;
    const use = (uses.get(code) ?? 0) + 1;
    uses.set(code, use);
    byEnglish.set(english, { code: use === 1 ? code : `${code}.${use}`, english });
  }
  return [...byEnglish.values()];
}
