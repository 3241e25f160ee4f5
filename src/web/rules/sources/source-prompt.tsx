import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { liesIn, type At, type Files } from '../../../editing/places.js';
import { mergeRulebooks } from '../../../merging/merge.js';
import type { Figure } from '../../../previews/figures.js';
import { ask } from '../../api/client.js';
import { useAction } from '../../api/use-action.js';
import { Failure } from '../../parts/failure.js';
import { savedStore, useStore } from '../../state/store.js';
import { useEditor } from '../draft/editor.js';
import { SourceFields } from './source-form.js';
import { lookUp } from './standing.js';

/** The digests of figures that were asked about. An answer such as "assumed" may leave no trace in the files. */
const answered = savedStore<readonly string[]>('sessionStorage', 'sources-answered', []);

export function useUnsourced(): Figure[] {
  const asked = useStore(answered);
  return useEditor().figures.filter(({ unsourced, digest }) => unsourced && !asked.includes(digest));
}

function Question({ figures }: { figures: readonly Figure[] }): VNode {
  const { files, change, checking } = useEditor();
  const [source, setSource] = useState<unknown>({ ref: '', standing: 'printed' });
  const { run, busy, error } = useAction();
  const digests = figures.map(({ digest }) => digest);
  const putAway = (): void => answered.set([...answered.get(), ...digests]);
  const cite = async (): Promise<void> => {
    const cited = await ask<{ files: Files }>({ path: 'v1/rulebook/figures/cite', body: { files, digests, source } });
    change((now) =>
      now === files ? cited.files : mergeRulebooks({ base: files, mine: now, theirs: cited.files }, () => 'mine').files,
    );
    putAway();
  };
  const [subject, them] =
    figures.length === 1 ? ['does the new figure', 'it'] : [`do the ${figures.length} new figures`, 'them'];
  return (
    <div class="source-prompt" role="group" aria-label="New source">
      <p>
        <strong>Where {subject} come from?</strong> The old source does not vouch for {them}.
      </p>
      <SourceFields value={source} onChange={setSource} />
      <div class="row">
        <button
          class="primary"
          disabled={busy || checking || lookUp(files, source).ref === ''}
          onClick={() => run(cite)}
        >
          Use this source
        </button>
        <button onClick={putAway}>Name none</button>
      </div>
      <Failure error={error} />
    </div>
  );
}

/** Asks for the source of the edited figures within these places. It takes no focus, so that typing can go on. */
export function SourcePrompt({ within }: { within: readonly At[] }): VNode | null {
  const { mayEdit } = useEditor();
  const figures = useUnsourced().filter(({ file, paths: [path = []] }) =>
    within.some((at) => liesIn([file, ...path], at)),
  );
  return mayEdit && figures.length > 0 ? <Question figures={figures} /> : null;
}
