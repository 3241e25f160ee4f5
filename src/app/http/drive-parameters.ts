import type { Request } from 'express';
import { nearestName } from '../../common/quantities/names.js';
import { invalid } from '../../common/refusal.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Route } from './route.js';

const PICK_NAMES = ['chain', 'maker', 'strands', 'smallTeeth', 'largeTeeth', 'coupling'];

/** A misspelling counts too, except of "series", which is too near ordinary words such as "server". */
const namesDrive = (name: string): boolean =>
  name === 'series' || nearestName(name, [...PICK_NAMES, 'links', 'teeth']) !== undefined;

/** A blank parameter counts as absent, because a form sends its empty fields too. */
const filledParameters = ({ query }: Request): [string, unknown][] =>
  Object.entries(query).filter(([, value]) => value !== '');

/** The parameters that name a candidate of a decision. */
export const pickIn = (request: Request): Record<string, unknown> =>
  Object.fromEntries(filledParameters(request).filter(([name]) => PICK_NAMES.includes(name)));

/**
 * Refuses a parameter that names a drive, even misspelt, unless the route takes it: the answer would be about another
 * drive than the caller believes. Other unknown parameters, such as a cache buster, are left to the route.
 */
export function refuseUnusedDriveNames(route: Route, request: Request, rulebook: Rulebook): void {
  const names = filledParameters(request)
    .map(([name]) => name)
    .filter(namesDrive);
  if (names.length === 0 || route.checksWholeQuery) return;
  const taken = route.query?.(rulebook).map(({ field }) => field) ?? [];
  const errors = names
    .filter((name) => !taken.includes(name))
    .map((field) => {
      const instead = taken.filter((name) => PICK_NAMES.includes(name)).join(', ');
      const advice = instead ? ` It takes ${instead}.` : route.body?.kind === 'json' ? ' It reads only its body.' : '';
      return { field, message: `This route does not take it, and would answer as if it were not given.${advice}` };
    });
  if (errors.length > 0) throw invalid(errors);
}
