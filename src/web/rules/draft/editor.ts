import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Problem } from '../../../rulebook/problem.js';
import type { Files } from '../../../rulebook/schemas/files.js';
import type { Vocabulary } from '../../../rulebook/vocabulary.js';
import { placeOf, type At } from './places.js';

export interface Editor {
  readonly files: Files;
  /** The files that the draft started from. */
  readonly baseFiles: Files;
  readonly vocabulary: Vocabulary;
  readonly problems: readonly Problem[];
  readonly mayEdit: boolean;
  /** Undefined removes what is there. */
  readonly edit: (at: At, value: unknown) => void;
}

export const EditorContext = createContext<Editor | undefined>(undefined);

export function useEditor(): Editor {
  const editor = useContext(EditorContext);
  if (editor === undefined) throw new Error('An editing form stands outside the rules page.');
  return editor;
}

/** The problems at a place or anywhere inside it. */
export function problemsWithin(problems: readonly Problem[], at: At): Problem[] {
  const start = placeOf(at);
  const inside = (place: string): boolean =>
    start === '' || (place.startsWith(start) && /^($|[.[])/.test(place.slice(start.length)));
  return problems.filter(({ file, place }) => file === at[0] && inside(place));
}
