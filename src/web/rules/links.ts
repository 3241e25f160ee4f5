import { useMemo } from 'preact/hooks';
import type { RulebookPath } from '../../rulebook/editing/paths.js';
import { linkTo, route } from '../state/route.js';

/** The value of the `file` parameter that opens the named limits in place of a file. */
export const LIMITS_PAGE = 'limits';

/** The value that opens the form for a new language. */
export const NEW_LANGUAGE_PAGE = 'new-language';

/** This file records the figures that were compared with their sources. Nobody edits it by hand. */
export const ATTESTED_FILE = 'catalog/attested.json';

export const fileLink = (file: string): string => linkTo('rules', { file });

export function locationLink([file, ...steps]: RulebookPath): string {
  return linkTo('rules', { file: steps[0] === 'limits' ? LIMITS_PAGE : file, at: [file, ...steps].join(' ') });
}

/** Returns the location within a file to which the URL points, if any. */
export function useLinkedLocation(): RulebookPath | undefined {
  const { at } = route.use().query ?? {};
  const parseStep = (step: string): string | number => (/^\d+$/.test(step) ? Number(step) : step);
  return useMemo(() => at?.split(' ').map(parseStep) as RulebookPath | undefined, [at]);
}

export const draftLink = (id: string): string => new URL(linkTo('rules', { draft: id }), location.href).href;
