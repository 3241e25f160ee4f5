import { Refusal } from '../problems/refusal.js';

export interface Place {
  readonly file: string;
  /** A path into the file, such as `checks[0].require`, or a line and column. Empty for the file as a whole. */
  readonly place: string;
}

/** Something that keeps a rulebook from becoming active. */
export interface Problem extends Place {
  readonly message: string;
}

export function within({ file, place }: Place, ...steps: (string | number)[]): Place {
  const tail = steps.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
  return { file, place: (place + tail).replace(/^\./, '') };
}

export function problem({ file, place }: Place, message: string): Problem {
  return { file, place, message };
}

export function describePlace({ file, place }: Place): string {
  return place === '' ? file : `${file}: ${place}`;
}

export function refuseRulebook(problems: readonly Problem[]): Refusal {
  const count = problems.length === 1 ? 'one problem' : `${problems.length} problems`;
  const errors = problems.map((one) => ({ field: describePlace(one), message: one.message }));
  return new Refusal('invalid', `The rulebook has ${count}.`, errors, { problems });
}
