/** Asks about edits that weaken the rulebook's own safeguards: `rules/guard.json` and the scenarios. */
import { stringify } from 'safe-stable-stringify';
import { priceThresholdsOf } from '../../../rulebook/catalog/price-thresholds.js';
import { inFile, placed, within, type Placed } from '../../../rulebook/problem.js';
import { scenariosIn, type ListedScenario } from '../../../rulebook/scenarios.js';
import { isOwnRange } from '../../../rulebook/schemas/files.js';
import type { Guard, Invariant, Range } from '../../../rulebook/schemas/guard.js';
import { orphanedScenarios } from '../../publishing/scenario-rulebooks.js';
import type { RulebookPair } from '../changes/edits.js';
import type { Question } from '../objections.js';
import { fromTo, labelOf, shortList } from '../wording.js';

export const GUARD_FILE = 'rules/guard.json';

type GuardEntry = (Range | Invariant) & { readonly whereKnown?: boolean };

const withoutSpaces = (expression: number | string | undefined): string => String(expression).replace(/\s/g, '');

const sameFigure = (a: GuardEntry, b: GuardEntry): boolean =>
  a.of === b.of && withoutSpaces(a.figure) === withoutSpaces(b.figure);

/** Expressions cannot be ordered, so any change to a bound that is an expression counts as weaker. */
function weakerBound(was: GuardEntry, is: GuardEntry): 'atLeast' | 'atMost' | undefined {
  return (['atLeast', 'atMost'] as const).find((bound) => {
    const [from, to] = [was[bound], is[bound]];
    if (from === undefined) return false;
    if (typeof from !== 'number' || typeof to !== 'number') return withoutSpaces(from) !== withoutSpaces(to);
    return bound === 'atLeast' ? to < from : to > from;
  });
}

/** Whether whatever meets `a` also meets `b`. */
export function implies(a: GuardEntry, b: GuardEntry): boolean {
  return sameFigure(a, b) && weakerBound(b, a) === undefined && (b.whereKnown === true || !a.whereKnown);
}

const boundsOf = ({ of, figure, atLeast, atMost, whereKnown }: GuardEntry): object => ({
  of,
  figure,
  atLeast,
  atMost,
  whereKnown,
});

function weakerEntries(noun: string, active: GuardEntry[], draft: Placed<GuardEntry>[]): Question[] {
  return active.flatMap((was) => {
    if (draft.some((is) => implies(is, was))) return [];
    const is = draft.find(({ id }) => id === was.id);
    const name = `The guard's ${noun} ${was.id}, on the ${labelOf(was)},`;
    const substance = { code: `weaker-${noun}`, id: was.id, was: boundsOf(was), is: is && boundsOf(is) };
    if (is === undefined) return [{ at: inFile(GUARD_FILE), message: `${name} is gone.`, substance }];
    if (!sameFigure(is, was))
      return [
        { at: within(is.at, 'figure'), message: `${name} now looks at "${is.figure}" of ${is.of} instead.`, substance },
      ];
    const bound = weakerBound(was, is);
    if (bound === undefined)
      return [{ at: within(is.at, 'whereKnown'), message: `${name} now lets a missing figure pass.`, substance }];
    const change = is[bound] === undefined ? 'is gone' : `went ${fromTo(was[bound], is[bound], was.unit)}`;
    const at = is[bound] === undefined ? is.at : within(is.at, bound);
    return [
      { at, message: `${name} is weaker: its ${bound === 'atLeast' ? 'lower' : 'upper'} bound ${change}.`, substance },
    ];
  });
}

const TOLERANCES = [
  ['risePercent', 'The rise in capacity', '%'],
  ['newSizePercent', 'The rise in capacity of a new size', '%'],
  ['priceFactor', 'The factor on a price', undefined],
  ['priceLossPercent', 'The loss of prices', '%'],
] as const;

export function findWeakerGuard(was: Guard | undefined, is: Guard | undefined): Question[] {
  if (was === undefined) return [];
  const file = inFile(GUARD_FILE);
  if (is === undefined)
    return [
      {
        at: file,
        message: `The guard is gone: without ${GUARD_FILE}, no later edit is held or refused by it.`,
        substance: { code: 'guard-gone' },
      },
    ];
  const [from, to] = [
    { ...was, ...priceThresholdsOf(was) },
    { ...is, ...priceThresholdsOf(is) },
  ];
  return [
    ...TOLERANCES.filter(([name]) => to[name] > from[name]).map(([name, label, unit]) => ({
      at: within(file, name),
      message: `${label} that the guard lets pass unasked went ${fromTo(from[name], to[name], unit)}.`,
      substance: { code: 'guard-tolerance', name, was: from[name], is: to[name] },
    })),
    ...weakerEntries('range', was.ranges, placed(GUARD_FILE, 'ranges', is.ranges)),
    ...weakerEntries('invariant', was.invariants, placed(GUARD_FILE, 'invariants', is.invariants)),
  ];
}

function aboutScenarios(
  code: string,
  scenarios: readonly ListedScenario[],
  singular: string,
  plural: string,
): Question[] {
  const [first] = scenarios;
  const ids = shortList(scenarios.map(({ id }) => id));
  const message =
    scenarios.length === 1 ? `The scenario ${ids} ${singular}.` : `${scenarios.length} scenarios ${plural}: ${ids}.`;
  const tolerances = Object.fromEntries(scenarios.map(({ id, tolerancePercent }) => [id, tolerancePercent]));
  return first ? [{ at: first.at, message, substance: { code, tolerances } }] : [];
}

/** Scenarios that are gone or have a wider tolerance. A renamed scenario is recognized by its duty. */
export async function findWeakerScenarios(rulebooks: RulebookPair): Promise<Question[]> {
  const orphaned = await orphanedScenarios(rulebooks.active, rulebooks.draft);
  const [active, draft] = [scenariosIn(rulebooks.active.document.files), scenariosIn(rulebooks.draft.document.files)];
  const dutyKey = ({ kind, duty }: ListedScenario): string | undefined => stringify([kind, duty]);
  const added = draft.filter(({ id }) => !active.some((was) => was.id === id));
  const pairs = active
    .filter((was) => !orphaned.some(({ id }) => id === was.id))
    .map((was) => ({
      was,
      is: draft.find(({ id }) => id === was.id) ?? added.find((is) => dutyKey(is) === dutyKey(was)),
    }));
  const gone = pairs.flatMap(({ was, is }) => (is ? [] : [{ ...was, at: inFile(was.at.file) }]));
  const wider = pairs.flatMap(({ was, is }) => (is && is.tolerancePercent > was.tolerancePercent ? [is] : []));
  return [
    ...aboutScenarios('scenarios-gone', gone, 'is gone', 'are gone'),
    ...aboutScenarios('scenarios-wider', wider, 'has a wider tolerance', 'have a wider tolerance'),
  ];
}

/** A warning about the scenarios whose product the draft removes. They hold nothing back, and test nothing any more. */
export async function findOrphanedScenarios({ active, draft }: RulebookPair): Promise<Question[]> {
  const [before, after] = [await orphanedScenarios(draft, active), await orphanedScenarios(draft, draft)];
  const orphaned = after.filter(({ id }) => !before.some((was) => was.id === id));
  const claim = 'a product that is removed, and will fail until corrected or deleted';
  const advice =
    orphaned.length === 1 || isOwnRange(draft.document.files)
      ? ''
      : ' With "catalog": "own" in rules/rulebook.json, the shipped scenarios keep the shipped products.';
  return aboutScenarios('scenarios-orphaned', orphaned, `names ${claim}`, `name ${claim}`).map((warning) => ({
    ...warning,
    message: warning.message + advice,
  }));
}
