import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { DraftView } from '../../../authoring/drafts/schemas.js';
import type { Preview } from '../../../authoring/previews/preview.js';
import { useAnswer } from '../../api/use-answer.js';
import { Loaded } from '../../parts/failure.js';
import { useStore } from '../../state/store.js';
import { unparsed } from '../draft/draft.js';
import { useEditor } from '../draft/editor.js';
import { remarksOf, type PlacedRemark } from '../draft/remarks.js';
import { RemarkList } from '../remark-list.js';
import { SourcePrompt } from '../sources/source-prompt.js';
import { DiffList } from './diff-list.js';
import { DraftCard } from './draft-card.js';
import { DEPTHS, PastDecisions, Recalled, Scenarios } from './impact.js';
import { PublishForm } from './publish-form.js';
import type { RulebookStatus } from './status.js';

const HEADINGS = {
  problem: 'Mend these before publishing',
  question: 'The guard asks',
  warning: 'Warnings',
} as const;

function Said({ tone, remarks }: { tone: keyof typeof HEADINGS; remarks: readonly PlacedRemark[] }): VNode | null {
  const own = remarks.filter((remark) => remark.tone === tone);
  if (own.length === 0) return null;
  return (
    <section class="card stack" data-tone={tone}>
      <h2>{HEADINGS[tone]}</h2>
      <RemarkList remarks={own} />
    </section>
  );
}

interface Props {
  readonly draft: DraftView;
  readonly status: RulebookStatus;
  /** Reloads the active revision, once the page's copy proves stale. */
  readonly refresh: () => void;
}

export function PublishView({ draft, status, refresh }: Props): VNode {
  const { files, mayEdit } = useEditor();
  const [depth, setDepth] = useState<string>(DEPTHS[0]);
  const answer = useAnswer<Preview>({ path: `v1/drafts/${draft.id}/preview`, query: { last: depth } });
  const content = JSON.stringify([draft.base, draft.diff]);
  const [previewed, setPreviewed] = useState(content);
  const [first] = useState(content);
  useEffect(() => {
    if (previewed === content) return;
    setPreviewed(content);
    answer.reload();
  }, [content]);
  useEffect(() => {
    if (answer.data && answer.data.base !== draft.base) refresh();
  }, [answer.data]);
  const unread = Object.entries(useStore(unparsed)).flatMap(([file, text]) =>
    text === undefined ? [] : [{ file, place: '', message: 'What was last typed in its JSON view is not JSON.' }],
  );
  return (
    <div class="stack page" aria-busy={answer.pending}>
      <DraftCard draft={draft} needsApproval={status.approval} />
      <Loaded answer={answer}>
        {(preview) => {
          const remarks = remarksOf({ ...preview, problems: [...unread, ...preview.problems] });
          const blocked = draft.state === 'conflict' || remarks.some(({ tone }) => tone === 'problem');
          return (
            <>
              <section class="card stack">
                <h2>What changes</h2>
                {first !== content && (
                  <p class="notice warn" role="alert">
                    The draft or the rulebook has changed since you opened this page. Read the changes again.
                  </p>
                )}
                <DiffList diff={preview.diff} linked />
                <SourcePrompt within={Object.keys(files).map((file) => [file])} />
              </section>
              <Said tone="problem" remarks={remarks} />
              <Said tone="question" remarks={remarks} />
              <Said tone="warning" remarks={remarks} />
              {preview.scenarios && <Scenarios report={preview.scenarios} />}
              {preview.decisions && <PastDecisions impact={preview.decisions} depth={depth} onDepth={setDepth} />}
              {preview.recall && <Recalled count={preview.recall} />}
              {mayEdit && !blocked && (
                <PublishForm
                  draft={draft}
                  preview={preview}
                  current={!answer.pending && previewed === content}
                  status={status}
                  onOutdated={answer.reload}
                  onPublished={refresh}
                />
              )}
            </>
          );
        }}
      </Loaded>
    </div>
  );
}
