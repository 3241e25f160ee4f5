import { textWidth } from '../../common/text-width.js';
import { present as presentFor } from '../../common/messages/present.js';
import type { Renderer } from '../../common/messages/renderer.js';
import { ORIGINAL } from '../../common/messages/say.js';
import type { System } from '../../common/quantities/systems.js';

interface OutputFlags {
  units: System;
  /** As it was typed, until a rulebook is open, which says what languages there are. */
  lang: string | undefined;
  json: boolean;
  /** For `lang` and `units`, by the revision that is being shown. */
  renderer: Renderer;
}

/** The flags of this run that choose the form of its output. They are set before the command's action runs. */
export const outputFlags: OutputFlags = { units: 'metric', lang: undefined, json: false, renderer: ORIGINAL };

/** Users' text must not move the cursor or recolour the terminal. */
const withoutControlCharacters = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, '\uFFFD');

export function print(...lines: string[]): void {
  process.stdout.write(`${withoutControlCharacters(lines.join('\n'))}\n`);
}

export function warn(...lines: string[]): void {
  process.stderr.write(`${withoutControlCharacters(lines.join('\n'))}\n`);
}

/** Prints a result in the chosen language and units: as JSON with `--json`, or else as the lines that `render` returns. */
export function present<T>(value: T, render: (value: T, renderer: Renderer) => string[]): void {
  const shown = presentFor(outputFlags.renderer, value);
  if (outputFlags.json) process.stdout.write(`${JSON.stringify(shown, null, 2)}\n`);
  else print(...render(shown, outputFlags.renderer));
}

export const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

/** Indented lines with aligned columns. */
export function table(rows: readonly (readonly string[])[]): string[] {
  const widthOf = (column: number): number =>
    rows.reduce((widest, row) => Math.max(widest, textWidth(row[column] ?? '')), 0);
  const widths = rows[0]?.map((_, column) => widthOf(column)) ?? [];
  const pad = (cell: string, column: number): string =>
    cell + ' '.repeat(Math.max(0, (widths[column] ?? 0) - textWidth(cell)));
  return rows.map((row) => `  ${row.map(pad).join('  ')}`.trimEnd());
}

/** A heading over its lines, or nothing where there are none. */
export const section = (heading: string, lines: readonly string[]): string[] =>
  lines.length === 0 ? [] : ['', heading, ...lines];

export const bullets = (items: readonly { message: string }[]): string[] =>
  items.map(({ message }) => `  - ${message}`);

/** Sets exit code 1, for a command that ran but found a problem in its input. */
export function failIf(hasProblem: boolean): void {
  if (hasProblem) process.exitCode = 1;
}
