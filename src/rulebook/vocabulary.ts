import { Type, type Static } from '@sinclair/typebox';
import type { Declarations } from './topics/declarations.js';
import type { Field } from './topics/fields.js';
import type { Placed } from './problem.js';
import type { Rulebook } from './rulebook.js';
import { LiteralSchema } from './schemas/common.js';
import type { Renderer } from '../common/messages/renderer.js';
import { ORIGINAL } from '../common/messages/say.js';
import { oneOf } from '../common/schema.js';
import { Input, SEVERITIES } from './schemas/topic.js';

const { Optional, Array: List, String: Text } = Type;

const FolderVocabulary = Type.Object({
  inputs: List(Input, { description: 'The fields of a duty.' }),
  parts: List(Input, { description: 'The fields that name a candidate to check.' }),
  facts: List(
    Type.Object({
      name: Text(),
      origin: oneOf(['input', 'core', 'catalog', 'limit', 'lookup', 'formula']),
      label: Text(),
      type: Input.properties.type,
      unit: Optional(Text()),
      values: Optional(List(LiteralSchema)),
    }),
  ),
  names: Optional(
    Type.Record(Text(), Text(), {
      description: 'In another language than English: what it calls each choice and text result.',
    }),
  ),
  checks: List(Type.Object({ id: Text(), title: Text(), severity: oneOf(SEVERITIES) })),
});

export const Vocabulary = Type.Object({
  revision: Text(),
  drive: FolderVocabulary,
  coupling: FolderVocabulary,
  path: Optional(FolderVocabulary),
  wear: Optional(FolderVocabulary),
  fixedParts: Type.Boolean({ description: 'Whether the selection of a drive may fix its parts, apart from links.' }),
  chains: List(Type.Object({ id: Text(), series: Text(), pitchMm: Type.Number(), maxStrands: Type.Integer() })),
  couplings: List(Text()),
});
export type Vocabulary = Static<typeof Vocabulary>;

/** The translation of each value that a fact can have as a text. */
function namesOf({ facts, derived }: Declarations, renderer: Renderer): Record<string, string> {
  const values = [
    ...[...facts.values()].flatMap(({ values = [] }) => values),
    ...derived.flatMap(({ rows, otherwise }) => [...rows.map(({ value }) => value), otherwise]),
  ];
  const names = values
    .filter((value) => typeof value === 'string')
    .map((value) => [value, renderer.phrase(value)] as const);
  return Object.fromEntries(names.filter(([value, name]) => name !== value));
}

function folderVocabularyOf(declarations: Declarations, renderer: Renderer): Static<typeof FolderVocabulary> {
  const { inputs, parts, facts, checks } = declarations;
  const toInput = ({ at, words, members, ...input }: Placed<Field>): Input => ({
    ...input,
    label: renderer.phrase(input.label),
    ...(input.description && { description: renderer.phrase(input.description) }),
    ...(input.group && { group: renderer.phrase(input.group) }),
  });
  return {
    // A catalog may leave a choice with nothing to choose, as one without makers does.
    inputs: inputs.filter(({ values }) => values?.length !== 0).map(toInput),
    parts: parts.map(toInput),
    facts: Array.from(facts.values(), ({ name, origin, label, type, unit, values }) => ({
      name,
      origin,
      label: renderer.phrase(label),
      type,
      unit,
      values: values && [...values],
    })),
    checks: checks.map(({ id, title, severity }) => ({ id, title: renderer.phrase(title), severity })),
    ...(!renderer.isOriginal && { names: namesOf(declarations, renderer) }),
  };
}

/** What a form or an editor needs to know of a rulebook: its inputs, facts, checks and products. */
export function vocabularyOf(
  { revision, drive, coupling, path, wear, catalog }: Rulebook,
  renderer = ORIGINAL,
): Vocabulary {
  return {
    revision,
    drive: folderVocabularyOf(drive, renderer),
    coupling: folderVocabularyOf(coupling, renderer),
    ...(path && { path: folderVocabularyOf(path, renderer) }),
    ...(wear && { wear: folderVocabularyOf(wear, renderer) }),
    fixedParts: drive.search.fixedParts === true,
    chains: catalog.chains.map(({ id, series, pitchMm, maxStrands }) => ({ id, series, pitchMm, maxStrands })),
    couplings: catalog.couplings.couplings.map(({ id }) => id),
  };
}
