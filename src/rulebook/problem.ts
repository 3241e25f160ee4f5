import { Refusal } from '../common/refusal.js';

export interface Place {
  readonly file: string;
  /** A path into the file, such as `checks[0].require`, or a line and column. Empty for the file as a whole. */
  readonly place: string;
  /** The same place as members and indexes. `locate` adds it. */
  readonly path?: readonly (string | number)[];
  readonly line?: number;
}

/** Something that keeps a rulebook from becoming active. */
export interface Problem extends Place {
  readonly message: string;
}

export type Placed<T> = T & { readonly at: Place };

/** The place that these members and indexes lead to from another place. */
export function within({ file, place }: Place, ...steps: (string | number)[]): Place {
  let inner = place;
  for (const step of steps) inner += typeof step === 'number' ? `[${step}]` : inner === '' ? step : `.${step}`;
  return { file, place: inner };
}

/** The place that these members and indexes lead to from the top of a file. */
export function inFile(file: string, ...steps: (string | number)[]): Place {
  return within({ file, place: '' }, ...steps);
}

export function placed<T>(file: string, list: string, items: readonly T[]): Placed<T>[] {
  return items.map((item, index) => ({ ...item, at: inFile(file, list, index) }));
}

export function problem({ file, place }: Place, message: string): Problem {
  return { file, place, message };
}

export function problemIf(isWrong: boolean, at: Place, message: string): Problem[] {
  return isWrong ? [problem(at, message)] : [];
}

export function describePlace({ file, place, line }: Place): string {
  const where = line === undefined ? file : `${file}, line ${line}`;
  return place === '' ? where : `${where}: ${place}`;
}

/** A message about the first number in the text that is written with a decimal comma, if there is one. */
export function describeDecimalComma(text: string): string | undefined {
  const [, whole, decimals] = /(?<![\w.])(\d+),(\d+)/.exec(text) ?? [];
  return whole && `${whole},${decimals} has a decimal comma. Write ${whole}.${decimals}.`;
}

export function refuseRulebook(problems: readonly Problem[]): Refusal {
  const count = problems.length === 1 ? 'one problem' : `${problems.length} problems`;
  const errors = problems.map((found) => ({ field: describePlace(found), message: found.message }));
  return new Refusal('invalid', `The rulebook has ${count}.`, errors, { problems });
}
