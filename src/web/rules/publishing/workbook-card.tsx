import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { WorkbookImport } from '../../../authoring/workbook/import-workbook.js';
import { fetchJson } from '../../api/client.js';
import { downloadSheet } from '../../api/download.js';
import { useAction } from '../../api/use-action.js';
import { ErrorNotice } from '../../components/error-notice.js';
import { linkTo } from '../../state/route.js';
import { DiagnosticLine } from '../diagnostic-list.js';
import { useEditor } from '../draft/editor.js';
import { DiffList } from './diff-list.js';

function ImportReport({ report: { draft, diff, problems, questions, notes } }: { report: WorkbookImport }): VNode {
  const diagnostics = [
    ...problems.map((problem) => ({ ...problem, level: 'problem' as const })),
    ...questions.map((question) => ({ ...question, level: 'question' as const })),
  ];
  return (
    <div class="stack" role="status">
      <p class="notice info">
        {draft ? (
          <>
            The workbook is now the draft <a href={linkTo('rules', { draft: draft.id })}>{draft.name}</a>.
          </>
        ) : (
          'The workbook changes nothing, so no draft was made.'
        )}{' '}
        {notes.join(' ')}
      </p>
      {diagnostics.map((diagnostic, index) => (
        <DiagnosticLine key={index} diagnostic={diagnostic}>
          <code>{diagnostic.field}</code>
        </DiagnosticLine>
      ))}
      {draft && <DiffList diff={diff} />}
    </div>
  );
}

export function WorkbookCard({ onDraft }: { onDraft: () => void }): VNode {
  const { canEdit } = useEditor();
  const [report, setReport] = useState<WorkbookImport>();
  const { run, busy, error } = useAction();
  const path = 'v1/rulebook/workbook';
  const importWorkbook = async (body: File): Promise<void> => {
    setReport(undefined);
    setReport(await fetchJson<WorkbookImport>({ path, body, query: { name: body.name.slice(0, 100) } }));
    onDraft();
  };
  return (
    <section class="card stack" aria-busy={busy}>
      <h2>Workbook</h2>
      <p class="muted">
        Every table of the active rulebook in one xlsx file, a sheet for each. An edited workbook comes back as a draft.
      </p>
      <div class="row">
        <button onClick={() => run(() => downloadSheet({ path }, 'rulebook', 'xlsx'))}>Download the workbook</button>
        {canEdit && (
          <label class="field grow">
            <span>Read an edited workbook</span>
            <input
              type="file"
              accept=".xlsx"
              onClick={(event) => (event.currentTarget.value = '')}
              onChange={({ currentTarget: { files } }) => files?.[0] && run(() => importWorkbook(files[0] as File))}
            />
          </label>
        )}
      </div>
      <ErrorNotice error={error} />
      {report && <ImportReport report={report} />}
    </section>
  );
}
