import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Figure } from '../../../authoring/previews/figures.js';
import { listAt, textAt, valueAt, type RulebookPath, type Files, type Step } from '../../../rulebook/editing/paths.js';
import { useEditor } from '../draft/editor.js';
import type { CellView } from '../grid/view.js';

type Source = Figure['source'];

/** A figure's standing says how well its source supports it. */
export const STANDINGS: readonly Source['standing'][] = ['printed', 'corrected', 'derived', 'other-maker', 'assumed'];

const entriesIn = (files: Files): readonly unknown[] => listAt(files, ['catalog/sources.json', 'sources']);

const idsWith = (files: Files, member: string): string[] =>
  entriesIn(files).flatMap((entry) => (valueAt(entry, [member]) ? [textAt(entry, ['id']) ?? ''] : []));

/** Lists the sources that can be cited by name alone, since they have a standing. */
export const sourceNames = (files: Files): string[] => idsWith(files, 'standing');

export const publications = (files: Files): string[] => idsWith(files, 'title');

const entryOf = (files: Files, id: unknown): unknown => entriesIn(files).find((entry) => valueAt(entry, ['id']) === id);

/** Resolves a citation, which is either a name or written out. */
export function resolveCitation(files: Files, citation: unknown): Source {
  const entry = typeof citation === 'string' ? entryOf(files, citation) : citation;
  const standing = STANDINGS.find((name) => name === valueAt(entry, ['standing'])) ?? 'assumed';
  return { ref: textAt(entry, ['ref']) ?? textAt(entry, ['id']) ?? '', standing, note: textAt(entry, ['note']) };
}

const titleOfSource = (files: Files, ref: string): string => textAt(entryOf(files, ref), ['title']) ?? ref;

const keyOf = (at: readonly Step[]): string => at.join('\t');

/** Returns a function that finds the figure at or around a location. */
function useFigureAt(): (at: RulebookPath) => Figure | undefined {
  const { figures } = useEditor();
  return useMemo(() => {
    const byLocation = new Map(
      figures.flatMap((figure) => figure.paths.map((path) => [keyOf([figure.file, ...path]), figure])),
    );
    return (at) => at.map((_, dropped) => byLocation.get(keyOf(at.slice(0, at.length - dropped)))).find(Boolean);
  }, [figures]);
}

export function useSourceAt(): (at: RulebookPath) => CellView['source'] {
  const { files } = useEditor();
  const figureAt = useFigureAt();
  const texts = new Map<Source, string>();
  return (at) => {
    const source = figureAt(at)?.source;
    if (!source) return undefined;
    const text = texts.get(source) ?? `${titleOfSource(files, source.ref)}. ${source.note ?? ''}`;
    texts.set(source, text);
    return { standing: source.standing, text };
  };
}

export function StandingBadge({ standing, title }: { standing: string; title?: string }): VNode {
  return (
    <span class="badge standing" data-standing={standing} title={title}>
      {standing}
    </span>
  );
}

export function Standing({ at }: { at: RulebookPath }): VNode | null {
  const source = useSourceAt()(at);
  return source ? <StandingBadge standing={source.standing} title={source.text} /> : null;
}

export function SourceLine({ at }: { at: RulebookPath }): VNode {
  const { files } = useEditor();
  const { ref, standing, note } =
    useFigureAt()(at)?.source ?? resolveCitation(files, valueAt(files, [...at, 'source']));
  return (
    <span title={titleOfSource(files, ref)}>
      Source: {ref} <StandingBadge standing={standing} title={note} />
    </span>
  );
}
