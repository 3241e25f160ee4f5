import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { WorkbookImport } from '../../../authoring/workbook/import-workbook.js';
import { fetchJson } from '../../api/client.js';
import { downloadSheet } from '../../api/download.js';
import { FileField } from '../../components/controls.js';
import { useAction } from '../../components/use-action.js';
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
        )}
      </p>
      {notes.length > 0 && (
        <ul>
          {notes.map((note) => (
            <li>{note}</li>
          ))}
        </ul>
      )}
      {diagnostics.map((diagnostic) => (
        <DiagnosticLine diagnostic={diagnostic}>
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
  const { run, busy, errorNotice } = useAction();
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
        To replace the products with your own, fill in the blank range.
      </p>
      <div class="row">
        <button onClick={() => run(() => downloadSheet({ path }, 'rulebook', 'xlsx'))}>Download the workbook</button>
        <button onClick={() => run(() => downloadSheet({ path, query: { range: 'true' } }, 'range', 'xlsx'))}>
          Download a blank range
        </button>
        {canEdit && (
          <FileField
            label="Read an edited workbook"
            accept=".xlsx"
            onPick={(file) => file && run(() => importWorkbook(file))}
          />
        )}
      </div>
      {errorNotice}
      {report && <ImportReport report={report} />}
    </section>
  );
}
