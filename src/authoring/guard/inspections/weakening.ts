import { stringify } from 'safe-stable-stringify';
import { placed, within, type Place } from '../../../rulebook/problem.js';
import { scenariosIn, type ListedScenario } from '../../../rulebook/scenarios.js';
import type { Guard, Invariant, Range } from '../../../rulebook/schemas/guard.js';
import type { Books } from '../changes/edits.js';
import type { Remark } from '../objections.js';
import { fromTo, labelOf, listed } from '../wording.js';

export const GUARD_FILE = 'rules/guard.json';

type Entry = (Range | Invariant) & { readonly whereKnown?: boolean };

const bare = (written: number | string | undefined): string => String(written).replace(/\s/g, '');

const sameFigure = (a: Entry, b: Entry): boolean => a.of === b.of && bare(a.figure) === bare(b.figure);

/** A bound that is arithmetic cannot be ranked, so any other one counts as weaker. */
function weakerBound(was: Entry, is: Entry): 'atLeast' | 'atMost' | undefined {
  return (['atLeast', 'atMost'] as const).find((end) => {
    const [old, now] = [was[end], is[end]];
    if (old === undefined) return false;
    if (typeof old !== 'number' || typeof now !== 'number') return bare(old) !== bare(now);
    return end === 'atLeast' ? now < old : now > old;
  });
}

/** Whether whatever meets `is` meets `was` too. */
export function covers(is: Entry, was: Entry): boolean {
  return sameFigure(is, was) && weakerBound(was, is) === undefined && (was.whereKnown === true || !is.whereKnown);
}

function weakerEntries(noun: string, old: readonly Entry[], now: readonly (Entry & { at: Place })[]): Remark[] {
  return old.flatMap((was) => {
    if (now.some((is) => covers(is, was))) return [];
    const is = now.find(({ id }) => id === was.id);
    const name = `The guard's ${noun} ${was.id}, on the ${labelOf(was)},`;
    if (is === undefined) return [{ at: { file: GUARD_FILE, place: '' }, message: `${name} is gone.` }];
    if (!sameFigure(is, was))
      return [{ at: within(is.at, 'figure'), message: `${name} now looks at "${is.figure}" of ${is.of} instead.` }];
    const end = weakerBound(was, is);
    if (end === undefined)
      return [{ at: within(is.at, 'whereKnown'), message: `${name} now lets a missing figure pass.` }];
    const change = is[end] === undefined ? 'is gone' : `went ${fromTo(was[end], is[end], was.unit)}`;
    const at = is[end] === undefined ? is.at : within(is.at, end);
    return [{ at, message: `${name} is weaker: its ${end === 'atLeast' ? 'lower' : 'upper'} bound ${change}.` }];
  });
}

/** All in which the draft's guard lets pass what the active one does not. */
export function weakerGuard(was: Guard | undefined, is: Guard | undefined): Remark[] {
  if (was === undefined) return [];
  const file = { file: GUARD_FILE, place: '' };
  if (is === undefined)
    return [{ at: file, message: `The guard is gone: without ${GUARD_FILE}, no later edit is held or refused by it.` }];
  const tolerances = { risePercent: 'The rise in capacity', newSizePercent: 'The rise in capacity of a new size' };
  return [
    ...(['risePercent', 'newSizePercent'] as const)
      .filter((name) => is[name] > was[name])
      .map((name) => ({
        at: within(file, name),
        message: `${tolerances[name]} that the guard lets pass unasked went ${fromTo(was[name], is[name], '%')}.`,
      })),
    ...weakerEntries('range', was.ranges, placed(GUARD_FILE, 'ranges', is.ranges)),
    ...weakerEntries('invariant', was.invariants, placed(GUARD_FILE, 'invariants', is.invariants)),
  ];
}

function counted(scenarios: readonly ListedScenario[], one: string, many: string): Remark[] {
  const [first] = scenarios;
  const ids = listed(scenarios.map(({ id }) => id));
  const message =
    scenarios.length === 1 ? `The scenario ${ids} ${one}.` : `${scenarios.length} scenarios ${many}: ${ids}.`;
  return first ? [{ at: first.at, message }] : [];
}

/** Scenarios that are gone, or would notice less. One that was only renamed or moved is there still. */
export function weakerScenarios({ active, draft }: Books): Remark[] {
  const now = scenariosIn(draft.document.files);
  const asks = ({ kind, duty }: ListedScenario): string | undefined => stringify([kind, duty]);
  const old = scenariosIn(active.document.files);
  const fresh = now.filter(({ id }) => !old.some((one) => one.id === id));
  const pairs = old.map((was) => ({
    was,
    is: now.find(({ id }) => id === was.id) ?? fresh.find((one) => asks(one) === asks(was)),
  }));
  const gone = pairs.flatMap(({ was, is }) => (is ? [] : [{ ...was, at: { file: was.at.file, place: '' } }]));
  const wider = pairs.flatMap(({ was, is }) => (is && is.tolerancePercent > was.tolerancePercent ? [is] : []));
  return [
    ...counted(gone, 'is gone', 'are gone'),
    ...counted(wider, 'has a wider tolerance', 'have a wider tolerance'),
  ];
}
