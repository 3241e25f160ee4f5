import { comparisonsOf, type Condition } from '../engine/conditions.js';
import type { Literal } from '../engine/operators.js';
import type { Series } from './schemas/catalog.js';
import type { Criterion } from './schemas/topic.js';

/** An entry, the one that it is like, the one that that is like, and so on. It ends before it would run in a circle. */
export function lineageOf<T extends { id: string; like?: string }>(id: string, entries: readonly T[]): T[] {
  const lineage: T[] = [];
  let entry = entries.find((one) => one.id === id);
  while (entry !== undefined && !lineage.includes(entry)) {
    const { like } = entry;
    lineage.push(entry);
    entry = entries.find((one) => one.id === like);
  }
  return lineage;
}

/** The series that a rule about this one covers, itself first. */
function coveredBy(id: Literal, series: readonly Series[]): Literal[] {
  const others = series.filter((one) => lineageOf(one.id, series).some((kin) => kin.id === id));
  return [...new Set([id, ...others.map((one) => one.id)])];
}

const AS_LIST = { equal: 'in', in: 'in', notEqual: 'notIn', notIn: 'notIn' } as const;

/** The condition with each series that it names widened to those that are like it. */
export function coverLikeSeries(condition: Condition, series: readonly Series[]): Condition {
  if (!comparisonsOf(condition).some(({ fact }) => fact === 'series')) return condition;
  const cover = (child: Condition): Condition => coverLikeSeries(child, series);
  if ('all' in condition) return { ...condition, all: condition.all.map(cover) };
  if ('any' in condition) return { ...condition, any: condition.any.map(cover) };
  if ('not' in condition) return { ...condition, not: cover(condition.not) };
  const { operator, value } = condition;
  if (!(operator in AS_LIST) || Array.isArray(value) !== /in$/i.test(operator)) return condition;
  const named = [value].flat().filter((one) => typeof one === 'string');
  const covered = [...new Set(named.flatMap((id) => coveredBy(id, series)))];
  if (covered.every((id) => named.includes(String(id)))) return condition;
  return { ...condition, operator: AS_LIST[operator as keyof typeof AS_LIST], value: covered };
}

/** A series with no place of its own in an order ranks right after the one that it is like. */
export function rankLikeSeries(criterion: Criterion, series: readonly Series[]): Criterion {
  const { fact, order } = criterion;
  if (fact !== 'series' || order === undefined) return criterion;
  const ranksAs = (id: Literal): Literal =>
    lineageOf(String(id), series).find((kin) => order.includes(kin.id))?.id ?? id;
  return { ...criterion, order: order.flatMap((id) => coveredBy(id, series).filter((one) => ranksAs(one) === id)) };
}
