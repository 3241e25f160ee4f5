import { isDeepStrictEqual } from 'node:util';
import { Type, type Static } from '@sinclair/typebox';
import { isRecord } from './document.js';
import { byName, membersOf } from '../merging/keyed-lists.js';
import { oneOf } from './schemas/common.js';
import type { Files } from './schemas/files.js';

export const Difference = Type.Object({
  file: Type.String(),
  kind: oneOf(['added', 'removed', 'changed']),
  text: Type.String({ description: 'Such as "wrap-angle: 120 → 150".' }),
});
export type Difference = Static<typeof Difference>;

const LONGEST_VALUE = 300;

interface Trail {
  readonly file: string;
  /** The named entry that holds the place, such as a check's id. */
  readonly subject: string;
  readonly path: readonly (string | number)[];
  /** The speeds of the rating table that holds the place. */
  readonly speedsRpm: readonly unknown[];
}

function show(value: unknown): string {
  const text = JSON.stringify(value);
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
}

function nameOf({ file, subject, path, speedsRpm }: Trail): string {
  const [first, column] = path;
  const speed = first === 'kw' && typeof column === 'number' ? speedsRpm[column] : undefined;
  if (typeof speed === 'number') return `${subject} at ${speed} r/min`;
  const place = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
  // The limit of a check's first comparison is the usual edit, and needs no address.
  const said = place === '.require.all[0].value' ? '' : place.replace(/^\./, '');
  return [subject, said].filter((part) => part !== '').join(' ') || file;
}

function difference(trail: Trail, before: unknown, after: unknown): Difference {
  const [file, name] = [trail.file, nameOf(trail)];
  const detail = (value: unknown): string => (trail.path.length === 0 ? '' : ` ${show(value)}`);
  if (before === undefined) return { file, kind: 'added', text: `${name}: added${detail(after)}` };
  if (after === undefined) return { file, kind: 'removed', text: `${name}: removed${detail(before)}` };
  return { file, kind: 'changed', text: `${name}: ${show(before)} → ${show(after)}` };
}

function compare(trail: Trail, before: unknown, after: unknown): Difference[] {
  if (isDeepStrictEqual(before, after)) return [];
  const list = String(trail.path.at(-1));
  const down = (step: string | number): Trail => ({ ...trail, path: [...trail.path, step] });
  // A list that is absent is an empty one, so that its first entry is named like any other.
  const [oldEntries, newEntries] = [byName(list, before ?? []), byName(list, after ?? [])];
  if (oldEntries && newEntries) {
    const table = trail.file.replace(/^.*\/|\.json$/g, '');
    const entry = (name: string): Trail => ({
      ...trail,
      subject: list === 'rows' ? `${table} row ${name}` : name,
      path: [],
    });
    const order = (a: Map<string, unknown>, b: Map<string, unknown>): string =>
      [...a.keys()].filter((name) => b.has(name)).join();
    const moved = order(oldEntries, newEntries) !== order(newEntries, oldEntries);
    return [
      ...compareMembers(oldEntries, newEntries, entry),
      ...(moved ? [{ file: trail.file, kind: 'changed' as const, text: `${nameOf(trail)}: the order changed` }] : []),
    ];
  }
  const [oldMembers, newMembers] = [membersOf('', before), membersOf('', after)];
  if (oldMembers && newMembers) return compareMembers(oldMembers, newMembers, down);
  if (Array.isArray(before) && Array.isArray(after) && (before.length === after.length || list === 'kw')) {
    const length = Math.max(before.length, after.length);
    return Array.from({ length }, (_, index) => compare(down(index), before[index], after[index])).flat();
  }
  return [difference(trail, before, after)];
}

function compareMembers(
  before: Map<string, unknown>,
  after: Map<string, unknown>,
  into: (name: string) => Trail,
): Difference[] {
  const names = new Set([...before.keys(), ...after.keys()]);
  return [...names].flatMap((name) => compare(into(name), before.get(name), after.get(name)));
}

/** What changed between two rulebooks, a line for each figure, in words that name the rule or product. */
export function diffRulebooks(before: Files, after: Files): Difference[] {
  return compareMembers(new Map(Object.entries(before)), new Map(Object.entries(after)), (file) => {
    const content = after[file];
    const speedsRpm = isRecord(content) && Array.isArray(content.speedsRpm) ? content.speedsRpm : [];
    return { file, subject: '', path: [], speedsRpm };
  });
}
