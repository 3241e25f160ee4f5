import { isWithin, type RulebookPath, type Step } from '../../../rulebook/editing/paths.js';

const LEVELS = ['problem', 'question', 'warning'] as const;
type Level = (typeof LEVELS)[number];

/** A problem blocks publishing, a question must be accepted first, and a warning only informs. */
export interface Diagnostic {
  readonly level: Level;
  readonly message: string;
}

export interface LocatedDiagnostic extends Diagnostic {
  readonly at: RulebookPath;
}

interface Reported {
  readonly file: string;
  readonly path?: readonly Step[];
  readonly message: string;
}

export function toDiagnostics(
  report: { readonly [T in Level as `${T}s`]?: readonly Reported[] } = {},
): LocatedDiagnostic[] {
  return LEVELS.flatMap((level) =>
    (report[`${level}s`] ?? []).map(({ file, path = [], message }) => ({
      level,
      message,
      at: [file, ...path] as const,
    })),
  );
}

export const highestLevel = (diagnostics: readonly Diagnostic[]): Level | undefined =>
  LEVELS.find((level) => diagnostics.some((diagnostic) => diagnostic.level === level));

export const diagnosticsWithin = (diagnostics: readonly LocatedDiagnostic[], at: RulebookPath): LocatedDiagnostic[] =>
  diagnostics.filter((diagnostic) => isWithin(diagnostic.at, at));
