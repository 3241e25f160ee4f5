import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { DraftView } from '../../../authoring/drafts/schemas.js';
import type { Preview } from '../../../authoring/previews/preview.js';
import { useFetch } from '../../api/use-fetch.js';
import { Loaded } from '../../components/error-notice.js';
import { DiagnosticList } from '../diagnostic-list.js';
import { toDiagnostics, type LocatedDiagnostic } from '../draft/diagnostics.js';
import { useEditor } from '../draft/editor.js';
import { useTypedProblems } from '../draft/typed-text.js';
import { SourcePrompt } from '../sources/source-prompt.js';
import { DiffList } from './diff-list.js';
import { DraftCard } from './draft-card.js';
import { PastDecisions, RecallCount, SAMPLE_SIZES, Scenarios } from './impact.js';
import { PublishForm } from './publish-form.js';

const HEADINGS = { problem: 'Mend these before publishing', question: 'The guard asks', warning: 'Warnings' };

function DiagnosticCards({ diagnostics }: { diagnostics: readonly LocatedDiagnostic[] }): VNode[] {
  return Object.entries(HEADINGS).flatMap(([level, heading]) => {
    const matching = diagnostics.filter((diagnostic) => diagnostic.level === level);
    if (matching.length === 0) return [];
    return (
      <section key={level} class="card stack" data-level={level}>
        <h2>{heading}</h2>
        <DiagnosticList diagnostics={matching} />
      </section>
    );
  });
}

export function PublishView({ draft }: { draft: DraftView }): VNode {
  const { files, canEdit, refresh } = useEditor();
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
  const isCurrent = !answer.pending && previewed === content;
  const typedProblems = useTypedProblems();
  return (
    <div class="stack page" aria-busy={answer.pending}>
      <DraftCard draft={draft} />
      <Loaded answer={{ ...answer, stale: !isCurrent }}>
        {(preview) => {
          const diagnostics = toDiagnostics({ ...preview, problems: [...typedProblems, ...preview.problems] });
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
              <DiagnosticCards diagnostics={diagnostics} />
              {preview.scenarios && <Scenarios report={preview.scenarios} newFailures={preview.newFailures} />}
              {preview.decisions && (
                <PastDecisions impact={preview.decisions} sampleSize={sampleSize} onSampleSize={setSampleSize} />
              )}
              {preview.recall && <RecallCount count={preview.recall} />}
              {canEdit && !blocked && (
                <PublishForm draft={draft} preview={preview} isCurrent={isCurrent} onStale={answer.reload} />
              )}
            </>
          );
        }}
      </Loaded>
    </div>
  );
}
