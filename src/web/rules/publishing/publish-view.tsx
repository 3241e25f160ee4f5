import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { DraftView } from '../../../authoring/drafts/schemas.js';
import type { Preview } from '../../../authoring/previews/preview.js';
import { useFetch } from '../../api/use-fetch.js';
import { Loaded } from '../../components/error-notice.js';
import { useStore } from '../../state/store.js';
import { DiagnosticList } from '../diagnostic-list.js';
import { toDiagnostics, type LocatedDiagnostic } from '../draft/diagnostics.js';
import { unparsedJson } from '../draft/draft.js';
import { useEditor } from '../draft/editor.js';
import { SourcePrompt } from '../sources/source-prompt.js';
import { DiffList } from './diff-list.js';
import { DraftCard } from './draft-card.js';
import { PastDecisions, RecallCount, SAMPLE_SIZES, Scenarios } from './impact.js';
import { PublishForm } from './publish-form.js';
import type { RulebookStatus } from './status.js';

const HEADINGS = {
  problem: 'Mend these before publishing',
  question: 'The guard asks',
  warning: 'Warnings',
} as const;

interface DiagnosticCardProps {
  readonly level: keyof typeof HEADINGS;
  readonly diagnostics: readonly LocatedDiagnostic[];
}

function DiagnosticCard({ level, diagnostics }: DiagnosticCardProps): VNode | null {
  const matching = diagnostics.filter((diagnostic) => diagnostic.level === level);
  if (matching.length === 0) return null;
  return (
    <section class="card stack" data-level={level}>
      <h2>{HEADINGS[level]}</h2>
      <DiagnosticList diagnostics={matching} />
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
  const { files, canEdit } = useEditor();
  const [sampleSize, setSampleSize] = useState<string>(SAMPLE_SIZES[0]);
  const answer = useFetch<Preview>({ path: `v1/drafts/${draft.id}/preview`, query: { last: sampleSize } });
  const content = JSON.stringify([draft.base, draft.diff]);
  const [previewed, setPreviewed] = useState(content);
  const [initialContent] = useState(content);
  useEffect(() => {
    if (previewed === content) return;
    setPreviewed(content);
    answer.reload();
  }, [content]);
  useEffect(() => {
    if (answer.data && answer.data.base !== draft.base) refresh();
  }, [answer.data]);
  const syntaxProblems = Object.entries(useStore(unparsedJson)).flatMap(([file, text]) =>
    text === undefined ? [] : [{ file, place: '', message: 'What was last typed in its JSON view is not JSON.' }],
  );
  return (
    <div class="stack page" aria-busy={answer.pending}>
      <DraftCard draft={draft} needsApproval={status.approval} />
      <Loaded answer={answer}>
        {(preview) => {
          const diagnostics = toDiagnostics({ ...preview, problems: [...syntaxProblems, ...preview.problems] });
          const blocked = draft.state === 'conflict' || diagnostics.some(({ level }) => level === 'problem');
          return (
            <>
              <section class="card stack">
                <h2>What changes</h2>
                {initialContent !== content && (
                  <p class="notice warn" role="alert">
                    The draft or the rulebook has changed since you opened this page. Read the changes again.
                  </p>
                )}
                <DiffList diff={preview.diff} linked />
                <SourcePrompt within={Object.keys(files).map((file) => [file])} />
              </section>
              <DiagnosticCard level="problem" diagnostics={diagnostics} />
              <DiagnosticCard level="question" diagnostics={diagnostics} />
              <DiagnosticCard level="warning" diagnostics={diagnostics} />
              {preview.scenarios && <Scenarios report={preview.scenarios} />}
              {preview.decisions && (
                <PastDecisions impact={preview.decisions} sampleSize={sampleSize} onSampleSize={setSampleSize} />
              )}
              {preview.recall && <RecallCount count={preview.recall} />}
              {canEdit && !blocked && (
                <PublishForm
                  draft={draft}
                  preview={preview}
                  isCurrent={!answer.pending && previewed === content}
                  status={status}
                  onStale={answer.reload}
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
