import type { Value } from '../../engine/operators.js';
import { formatPair, formatQuantity } from '../../common/quantities/format.js';
import type { Fact } from '../../rulebook/facts/declaration.js';
import { lowerFirst, showValue } from '../../selection/wording.js';
import type { Probe } from './cases/case-evaluator.js';
import type { Rig } from './cases/test-case-builder.js';

const DIGITS = 4;
const MOST_NAMED = 4;

export const upperFirst = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export function listed(items: readonly string[], joint = 'and'): string {
  const named = items.length > MOST_NAMED ? [...items.slice(0, 3), `${items.length - 3} more`] : items;
  return named.length < 2 ? named.join() : `${named.slice(0, -1).join(', ')} ${joint} ${named.at(-1)}`;
}

export const labelOf = (fact: Pick<Fact, 'label'> | undefined): string => lowerFirst(fact?.label ?? 'figure');

export const shown = (value: Value, unit = ''): string =>
  value === undefined ? 'no figure' : showValue(value, unit, DIGITS);

/** Such as "from 14.7 to 147 kN". */
export function fromTo(was: Value, is: Value, unit = ''): string {
  if (typeof was !== 'number' || typeof is !== 'number') return `from ${shown(was, unit)} to ${shown(is, unit)}`;
  const [first, second] = shown(was) === shown(is) ? formatPair(was, is, unit) : [shown(was, unit), shown(is, unit)];
  return `from ${first.replace(` ${unit}`, '')} to ${second}`;
}

/** Such as "10 times as much", or "12 % more". */
export function howMuch(ratio: number): string {
  return ratio < 1.995
    ? `${formatQuantity(100 * (ratio - 1), '%', 2)} more`
    : `${formatQuantity(ratio, '', ratio < 10 ? 2 : 3)} times as much`;
}

export const nameOfArticle = ({ kind }: Rig, id: string): string => (kind === 'coupling' ? `coupling ${id}` : id);

/** Such as "every chain", "every stainless chain" or "CHE80 and CHE100". */
export function nameArticles(rig: Rig, ids: ReadonlySet<string>): string {
  const all = [...rig.articles.values()];
  if (all.length > 1 && all.every(({ id }) => ids.has(id))) return `every ${rig.kind === 'drive' ? 'chain' : rig.kind}`;
  const membersOf = (series: string | undefined): typeof all => all.filter(({ kin }) => kin[0] === series);
  const whole = [...new Set(all.flatMap(({ kin }) => kin.slice(0, 1)))].filter(
    (series) => membersOf(series).length > 1 && membersOf(series).every(({ id }) => ids.has(id)),
  );
  const others = all.filter(({ id, kin }) => ids.has(id) && !whole.includes(kin[0] ?? ''));
  return listed([
    ...(whole.length > 0 ? [`every ${listed(whole)} chain`] : []),
    ...others.map(({ id }) => nameOfArticle(rig, id)),
  ]);
}

/** Such as "where load is heavy and prime mover is engine"; empty where these facts say nothing of the duty. */
export function whereOf(probe: Probe, facts: readonly string[]): string {
  const { rig, constants, loadFacts } = probe.outline;
  const said = [...new Set(facts)].flatMap((name) => {
    const fact = rig.rules.facts.get(name);
    if (fact === undefined || [rig.ownFacts, constants, loadFacts].some((set) => set.has(name))) return [];
    const value = probe.get(name);
    if (typeof value === 'boolean') return [`"${fact.label}" is ${shown(value)}`];
    if (name === 'strands') return [`the chain has ${value === 1 ? 'one strand' : `${value} strands`}`];
    return [`the ${labelOf(fact)} is ${value === undefined ? 'not given' : shown(value, fact.unit)}`];
  });
  return said.length === 0 ? '' : `where ${listed(said)}`;
}

/** One sentence: what is so, under which circumstances, and why. */
export function sentence(where: string, claim: string, because = ''): string {
  return `${upperFirst(where === '' ? claim : `${where}, ${claim}`)}${because === '' ? '' : `: ${because}`}.`;
}
