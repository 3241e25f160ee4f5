import { liesIn, type At, type Step } from '../../../rulebook/editing/places.js';

const TONES = ['problem', 'question', 'warning'] as const;
type Tone = (typeof TONES)[number];

/** A problem blocks publishing, a question must be accepted first, and a warning only informs. */
export interface Remark {
  readonly tone: Tone;
  readonly message: string;
}

export interface PlacedRemark extends Remark {
  readonly at: At;
  /** The location as text for the user. */
  readonly place: string;
}

interface Said {
  readonly file: string;
  readonly place: string;
  readonly path?: readonly Step[];
  readonly message: string;
}

/** Flattens the problems, questions and warnings from validation and the guard into one list. */
export function remarksOf(said: { readonly [T in Tone as `${T}s`]?: readonly Said[] } = {}): PlacedRemark[] {
  return TONES.flatMap((tone) =>
    (said[`${tone}s`] ?? []).map(({ file, place, path = [], message }) => ({
      tone,
      message,
      place,
      at: [file, ...path] as const,
    })),
  );
}

export const gravest = (remarks: readonly Remark[]): Tone | undefined =>
  TONES.find((tone) => remarks.some((remark) => remark.tone === tone));

/** Returns the diagnostics at a location or anywhere inside it. */
export const remarksWithin = (remarks: readonly PlacedRemark[], at: At): PlacedRemark[] =>
  remarks.filter((remark) => liesIn(remark.at, at));
