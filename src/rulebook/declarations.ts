import type { Literal } from '../engine/operators.js';
import type { Derivation, Row } from '../engine/derivation.js';
import type { Catalog } from './catalog.js';
import type { Contract, Fact } from './facts/declaration.js';
import { toField, type Field } from './fields.js';
import { within, type Place } from './problem.js';
import type { Source } from './schemas/common.js';
import type { Check, Formula, Lever, Lookup, Topic } from './schemas/topic.js';

export type Placed<T> = T & { readonly at: Place };

export type { Field };

/** A lookup, or a formula written as a lookup of one row. */
export interface DerivedFact extends Derivation, Pick<Lookup, 'label' | 'type' | 'unit' | 'whenMissing' | 'source'> {
  readonly origin: 'lookup' | 'formula';
  readonly internal?: boolean;
  readonly rows: readonly (Row & { readonly source?: Source })[];
}

/** Everything that the topic files of one folder declare, gathered in the order of their paths. */
export interface Declarations {
  readonly folder: string;
  readonly contract: Contract;
  readonly topics: readonly Placed<Topic>[];
  readonly inputs: readonly Placed<Field>[];
  readonly parts: readonly Placed<Field>[];
  readonly derived: readonly Placed<DerivedFact>[];
  readonly checks: readonly Placed<Check>[];
  readonly levers: readonly Placed<Lever>[];
  /** Where a name is declared twice, the first stands here and the gate objects. */
  readonly facts: ReadonlyMap<string, Fact>;
}

function fromFormula({ expression, ...formula }: Placed<Formula>): Placed<DerivedFact> {
  return { ...formula, origin: 'formula', type: 'number', rows: [{ expression }] };
}

function catalogValues({ chains, series, couplings }: Catalog): Readonly<Record<string, readonly Literal[]>> {
  const mostStrands = Math.max(...chains.map(({ maxStrands }) => maxStrands));
  return {
    chain: chains.map(({ id }) => id),
    series: series.map(({ id }) => id),
    size: [...new Set(chains.map(({ size }) => size))],
    strands: Array.from({ length: mostStrands }, (_, index) => index + 1),
    coupling: couplings.couplings.map(({ id }) => id),
  };
}

function inputFact({ fact, label, type, unit, minimum, above, maximum, values }: Field): Fact {
  return { name: fact, origin: 'input', label, type, unit, minimum: minimum ?? above, maximum, values };
}

function derivedFact({ fact, origin, label, type, unit, whenMissing, internal, rows, otherwise }: DerivedFact): Fact {
  const results = [...rows.map(({ value }) => value), otherwise].filter((value) => typeof value === 'string');
  const values = type === 'choice' ? [...new Set(results)] : undefined;
  return { name: fact, origin, label, type, unit, whenMissing, internal, values };
}

export function gatherDeclarations(
  folder: string,
  files: readonly { path: string; content: Topic }[],
  contract: Contract,
  catalog: Catalog,
): Declarations {
  const topics = files.map(({ path, content }) => ({ ...content, at: { file: path, place: '' } }));
  const gather = <T>(section: string, pick: (topic: Topic) => readonly T[] | undefined): Placed<T>[] =>
    topics.flatMap((topic) => (pick(topic) ?? []).map((item, n) => ({ ...item, at: within(topic.at, section, n) })));

  const inputs = gather('inputs', (topic) => topic.inputs).map((input) => toField(input, catalog, folder));
  const derived = [
    ...gather('lookups', (topic) => topic.lookups).map((lookup) => ({ ...lookup, origin: 'lookup' as const })),
    ...gather('formulas', (topic) => topic.formulas).map(fromFormula),
  ];
  const listed = catalogValues(catalog);
  const core = Object.entries(contract.facts).map(([name, declared]): Fact => ({
    name,
    origin: 'core',
    ...declared,
    values: listed[name],
  }));
  const facts = new Map<string, Fact>();
  for (const fact of [...core, ...inputs.map(inputFact), ...derived.map(derivedFact)]) {
    if (!facts.has(fact.name)) facts.set(fact.name, fact);
  }

  return {
    folder,
    contract,
    topics,
    inputs,
    parts: gather('parts', (topic) => topic.parts).map((input) => toField(input, catalog, folder)),
    derived,
    checks: gather('checks', (topic) => topic.checks),
    levers: gather('remedies', (topic) => topic.remedies),
    facts,
  };
}
