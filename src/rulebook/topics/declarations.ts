import { phrase } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { factsOf, type Condition } from '../../engine/conditions.js';
import { inputsOf, sortByDependency, type Derivation } from '../../engine/derivation.js';
import type { Literal } from '../../engine/operators.js';
import type { Catalog } from '../catalog/catalog.js';
import { columnFact } from '../catalog/custom-columns.js';
import { makersOf } from '../catalog/makers.js';
import { fromFormula, fromLimit, fromLookup, fromTable, tableResultsOf, type DerivedFact } from './derived-facts.js';
import type { Contract, Fact, KnownFacts, ProductKind } from '../facts/fact.js';
import { toField, withMembers, type Field } from './fields.js';
import { inFile, placed, type Placed } from '../problem.js';
import type { Column } from '../schemas/catalog.js';
import type { CoreFact } from '../facts/roles.js';
import type { Check, RemedyRule, Topic } from '../schemas/topic.js';
import { includeLikeSeries, rankLikeSeries } from '../catalog/inheritance.js';
import { filesIn, type Files, type TopicFolder } from '../schemas/files.js';

/** Everything that the topic files of one folder declare, gathered in the order of their paths. */
export interface Declarations {
  readonly folder: TopicFolder;
  readonly contract: Contract;
  readonly topics: readonly Placed<Topic>[];
  readonly inputs: readonly Placed<Field>[];
  readonly parts: readonly Placed<Field>[];
  readonly columns: readonly Placed<Column>[];
  readonly derived: readonly Placed<DerivedFact>[];
  readonly checks: readonly Placed<Check>[];
  /** The remedies that vary an input. */
  readonly levers: readonly Placed<RemedyRule>[];
  /** The remedies that leave a fixed part open. */
  readonly freeing: readonly Placed<RemedyRule>[];
  readonly coreFacts: readonly Placed<CoreFact>[];
  /** By name. If a name is declared twice, the first declaration is kept, and validation reports the second. */
  readonly facts: KnownFacts;
}

/** Every fact that a check reads, directly or through tables and formulas. */
export function factsBehind({ when, require }: Pick<Check, 'when' | 'require'>, { derived }: Declarations): string[] {
  const read = factsOf(when, require);
  return [...new Set([...read, ...sortByDependency(derived, read).ordered.flatMap(inputsOf)])];
}

/** The possible values of the facts that name something in the catalog. */
function catalogValues({ chains, series, couplings }: Catalog): Record<ProductKind, readonly Literal[]> {
  const highestStrandCount = Math.max(0, ...chains.map(({ maxStrands }) => maxStrands));
  return {
    maker: makersOf(chains),
    chain: chains.map(({ id }) => id),
    series: series.map(({ id }) => id),
    size: [...new Set(chains.map(({ size }) => size))],
    strands: Array.from({ length: highestStrandCount }, (_, index) => index + 1),
    coupling: couplings.couplings.map(({ id }) => id),
  };
}

/** The fact of a list is the number of its entries. */
function inputFact({ fact, label, type, unit, minimum, above, maximum, values, valuesFrom }: Field): Fact {
  if (type === 'list') return { name: fact, origin: 'input', label, type: 'integer', minimum: 0, maximum };
  return {
    name: fact,
    origin: 'input',
    label,
    type,
    unit,
    minimum: minimum ?? above,
    maximum,
    values,
    ...(valuesFrom === 'series' && { product: valuesFrom }),
    ...(valuesFrom === 'makers' && { product: 'maker' }),
  };
}

function derivedFact(derived: Omit<DerivedFact, 'source' | 'rows'> & Pick<Derivation, 'rows'>): Fact {
  const { fact, origin, label, type, unit, whenMissing, internal, rows, otherwise } = derived;
  const results = [...rows.map(({ value }) => value), otherwise].flatMap((value) => value ?? []);
  const values = type === 'choice' || origin === 'limit' ? [...new Set(results)] : undefined;
  return { name: fact, origin, label, type, unit, whenMissing, internal, values };
}

/** Their facts are left out of answers. Prices belong in the parts list, which gives them exactly. */
const INTERNAL_ROLES: readonly CoreFact['role'][] = ['withoutOverride', 'stockHubBore', 'totalPrice', 'partsAvailable'];

/** Declares a fact that the rulebook requests from the program in `coreFacts`. */
function requestedFact({ fact: name, role, label, of = [] }: CoreFact, contract: Contract, facts: KnownFacts): Fact {
  if (role === 'given') return { name, origin: 'core', label: label ?? name, type: 'boolean', internal: true };
  const declared = role === 'withoutOverride' ? facts.get(of[0] ?? '') : contract.onRequest?.[role];
  const internal = INTERNAL_ROLES.includes(role);
  return { type: 'number', ...declared, name, origin: 'core', label: label ?? declared?.label ?? name, role, internal };
}

/** A rulebook that asks for the role of a built-in fact gets that value under its own name, and defines the fact itself. */
function withoutRedefined(contract: Contract, coreFacts: readonly CoreFact[]): Contract {
  const redefined = Object.keys(contract.facts).filter((name) =>
    coreFacts.some(({ role }) => role === contract.facts[name]?.role),
  );
  const facts = Object.fromEntries(Object.entries(contract.facts).filter(([name]) => !redefined.includes(name)));
  return { ...contract, facts, promised: [...contract.promised, ...redefined] };
}

function columnsFor(folder: string, { chainColumns, couplings }: Catalog): Placed<Column>[] {
  if (folder === 'rules/drive/') return placed('catalog/chains.json', 'columns', chainColumns);
  return folder === 'rules/coupling/' ? placed('catalog/couplings.json', 'columns', couplings.columns ?? []) : [];
}

function withLikeSeries(topic: Topic, { series }: Catalog): Topic {
  if (topic.ranking === undefined) return topic;
  const [accepted = [], nearestMiss = []] = [topic.ranking.accepted, topic.ranking.nearestMiss].map((criteria) =>
    criteria.map((criterion) => rankLikeSeries(criterion, series)),
  );
  const preferences = topic.ranking.preferences?.map((preference) => ({
    ...preference,
    accepted: preference.accepted.map((criterion) => rankLikeSeries(criterion, series)),
  }));
  return { ...topic, ranking: { ...topic.ranking, accepted, nearestMiss, ...(preferences && { preferences }) } };
}

/** An internal intermediate result would give away the confidential figure that it is computed from. */
function spreadConfidentiality(facts: Map<string, Fact>, derived: readonly Derivation[]): void {
  const secrets = new Set([...facts.values()].filter(({ confidential }) => confidential).map(({ name }) => name));
  for (const secret of secrets) {
    for (const rule of derived) {
      const fact = facts.get(rule.fact);
      if (!fact?.internal || !inputsOf(rule).includes(secret)) continue;
      facts.set(fact.name, { ...fact, confidential: true });
      secrets.add(fact.name);
    }
  }
}

type ListName = 'inputs' | 'parts' | 'coreFacts' | 'remedies' | 'limits' | 'tables' | 'lookups' | 'formulas' | 'checks';
type Entry<List extends ListName> = NonNullable<Topic[List]>[number];

export function gatherDeclarations(
  files: Files,
  folder: TopicFolder,
  builtIn: Contract,
  catalog: Catalog,
): Declarations {
  const { sources, series } = catalog;
  const topicFiles = filesIn(files, folder);
  const topics = topicFiles.map(({ path, content }) => ({ ...withLikeSeries(content, catalog), at: inFile(path) }));
  const gather = <List extends ListName>(list: List): Placed<Entry<List>>[] =>
    topics.flatMap((topic) => placed<Entry<List>>(topic.at.file, list, topic[list] ?? []));
  const widenSeries = <T extends { when?: Condition }>(rule: T): T =>
    rule.when === undefined ? rule : { ...rule, when: includeLikeSeries(rule.when, series) };

  const coreFacts = gather('coreFacts');
  const contract = withoutRedefined(builtIn, coreFacts);
  const inputs = withMembers(gather('inputs').map((input) => toField(input, catalog)));
  const columns = columnsFor(folder, catalog);
  const limits = gather('limits').map((limit) => fromLimit(limit, sources));
  const tables = gather('tables');
  const lookups = gather('lookups').map((lookup) => fromLookup(lookup, sources));
  const formulas = gather('formulas').map((formula) => fromFormula(formula, sources));
  const choices = catalogValues(catalog);
  const isProductKind = <N extends string>(name: N): name is N & ProductKind => Object.hasOwn(choices, name);
  const core = Object.entries(contract.facts).map(([name, fact]) => ({ name, origin: 'core' as const, ...fact }));
  const results = tables.map((table) => ({ ...table, ...tableResultsOf(table), origin: 'lookup' as const }));
  const facts = new Map<string, Fact>();
  for (const fact of [
    ...core.map((fact) =>
      isProductKind(fact.name) ? { ...fact, product: fact.name, values: choices[fact.name] } : fact,
    ),
    ...columns.map(columnFact),
    ...inputs.map(inputFact),
    ...[...limits, ...results, ...lookups, ...formulas].map(derivedFact),
  ]) {
    if (!facts.has(fact.name)) facts.set(fact.name, fact);
  }

  for (const requested of coreFacts) {
    const { fact: name, role } = requested;
    const ofProduct = isProductKind(role) && { product: role, values: choices[role] };
    if (!facts.has(name)) facts.set(name, { ...requestedFact(requested, contract, facts), ...ofProduct });
  }
  const withoutOverride = (fact: string): { withoutOverride: string } | undefined => {
    const requested = coreFacts.find(({ role, of }) => role === 'withoutOverride' && of?.[0] === fact);
    return requested && { withoutOverride: requested.fact };
  };

  const remedies = gather('remedies');
  const derived = [...limits, ...tables.map((table) => fromTable(table, facts, sources)), ...lookups, ...formulas];
  spreadConfidentiality(facts, derived);
  const checks = gather('checks').map((check) => {
    const { at, id, title, when, require } = check;
    const source = sources.cite(check.source, {
      at,
      label: () => say('figure.check', { title: phrase(title) }),
      values: [id, when, require],
    });
    return { ...widenSeries(check), require: includeLikeSeries(require, series), source };
  });
  return {
    folder,
    contract,
    topics,
    inputs,
    parts: gather('parts').map((input) => toField(input, catalog)),
    columns,
    derived: derived.map((rule) => ({
      ...widenSeries(rule),
      rows: rule.rows.map(widenSeries),
      ...withoutOverride(rule.fact),
    })),
    checks,
    levers: remedies.filter(({ free }) => !free),
    freeing: remedies.filter(({ free }) => free),
    coreFacts,
    facts,
  };
}
