/** Resolves `like`, by which one series or chain inherits from another. */
import { comparisonsOf, type Condition } from '../../engine/conditions.js';
import type { Literal } from '../../engine/operators.js';
import type { Series } from '../schemas/catalog.js';
import type { Criterion } from '../schemas/topic.js';
import { kindOf } from './makers.js';

/** The entry with this id, followed by its ancestors through `like`, nearest first. It stops at a cycle. */
export function lineageOf<T extends { id: string; like?: string }>(id: string, entries: readonly T[]): T[] {
  const lineage: T[] = [];
  let entry = entries.find((candidate) => candidate.id === id);
  while (entry !== undefined && !lineage.includes(entry)) {
    const { like } = entry;
    lineage.push(entry);
    entry = entries.find((candidate) => candidate.id === like);
  }
  return lineage;
}

/**
 * The series that the shipped rules name. A series may be like one of these even where the catalog lacks it. They stand
 * here, and not in a file that a release may change, because stored revisions are compiled with them: only add to them.
 */
export const STANDARD_SERIES: readonly Series[] = [
  { id: 'steel', title: 'steel', toothForm: 'ansi' },
  { id: 'british', title: 'british', like: 'steel', toothForm: 'iso-606' },
  { id: 'lube-free', title: 'lube-free', toothForm: 'ansi' },
  { id: 'stainless', title: 'stainless', toothForm: 'ansi' },
];

/** A series and its ancestors, of which the last may be standard series that the catalog lacks. */
export const seriesLineageOf = (id: string, series: readonly Series[]): Series[] =>
  lineageOf(id, [...series, ...STANDARD_SERIES]);

/** The series that a rule about `id` applies to: `id` itself, then those that inherit from it. */
function coveredBy(id: Literal, series: readonly Series[]): Literal[] {
  const descendants = series.filter((entry) =>
    seriesLineageOf(entry.id, series).some((ancestor) => ancestor.id === id),
  );
  return [...new Set([id, ...descendants.map((descendant) => descendant.id)])];
}

const LIST_OPERATORS = { equal: 'in', in: 'in', notEqual: 'notIn', notIn: 'notIn' } as const;

/** Widens each series that a condition names to include the series that inherit from it. */
export function includeLikeSeries(condition: Condition, series: readonly Series[]): Condition {
  if (!comparisonsOf(condition).some(({ fact }) => fact === 'series')) return condition;
  const cover = (child: Condition): Condition => includeLikeSeries(child, series);
  if ('all' in condition) return { ...condition, all: condition.all.map(cover) };
  if ('any' in condition) return { ...condition, any: condition.any.map(cover) };
  if ('not' in condition) return { ...condition, not: cover(condition.not) };
  const { operator, value } = condition;
  if (!(operator in LIST_OPERATORS) || Array.isArray(value) !== /in$/i.test(operator)) return condition;
  const named = [value].flat().filter((item) => typeof item === 'string');
  const covered = [...new Set(named.flatMap((id) => coveredBy(id, series)))];
  if (covered.every((id) => named.includes(String(id)))) return condition;
  return { ...condition, operator: LIST_OPERATORS[operator as keyof typeof LIST_OPERATORS], value: covered };
}

export interface RankedCriterion extends Criterion {
  /** The rank of each value of the order, where some rank as equals. */
  readonly ranks?: readonly number[];
}

/**
 * Places the series that an `order` omits. A maker's version of a series ranks as that series does, so that no maker
 * wins by its place in the catalog. Any other ranks directly after the series that it inherits from.
 */
export function rankLikeSeries<C extends Criterion>(criterion: C, series: readonly Series[]): C & RankedCriterion {
  const { fact, order } = criterion;
  if (fact !== 'series' || order === undefined) return criterion;
  const ranksAs = (id: Literal): Literal =>
    seriesLineageOf(String(id), series).find((ancestor) => order.includes(ancestor.id))?.id ?? id;
  const groups = order.map((id) => coveredBy(id, series).filter((covered) => ranksAs(covered) === id));
  const whole = groups.flat();
  const equalOf = (id: Literal): Literal => {
    const hasMaker = series.some((entry) => entry.id === id && entry.maker !== undefined);
    const kind = hasMaker && !order.includes(id) ? kindOf(String(id), series) : id;
    return whole.includes(kind) && ranksAs(kind) === ranksAs(id) ? kind : id;
  };
  const ranks = whole.map((id) => whole.indexOf(equalOf(id)));
  return { ...criterion, order: whole, ...(ranks.some((rank, index) => rank !== index) && { ranks }) };
}
