import type { VNode } from 'preact';
import { fileTitle, type RulebookPath } from '../../rulebook/editing/paths.js';
import { diagnosticsWithin, type Diagnostic, type LocatedDiagnostic } from './draft/diagnostics.js';
import { useEditor } from './draft/editor.js';
import { locationLink } from './links.js';

const LEVEL_LABELS = { problem: 'Problem', question: 'Question', warning: 'Warning' };

export function DiagnosticLine({ diagnostic, children }: { diagnostic: Diagnostic; children?: VNode | false }): VNode {
  return (
    <p class="diagnostic" data-level={diagnostic.level}>
      <span class="visually-hidden">{LEVEL_LABELS[diagnostic.level]}: </span>
      {diagnostic.message} {children}
    </p>
  );
}

export function DiagnosticList({ diagnostics }: { diagnostics: readonly LocatedDiagnostic[] }): VNode {
  const { files } = useEditor();
  return (
    <div class="diagnostic-list">
      {diagnostics.map((diagnostic) => (
        <DiagnosticLine diagnostic={diagnostic}>
          {diagnostic.at[0] in files && (
            <a href={locationLink(diagnostic.at)} title={diagnostic.place}>
              {fileTitle(files, diagnostic.at[0])}
            </a>
          )}
        </DiagnosticLine>
      ))}
    </div>
  );
}

/** Shows the diagnostics within a location. `exclude` leaves out those that a nested component shows itself. */
export function DiagnosticsAt({ at, exclude }: { at: RulebookPath; exclude?: (at: RulebookPath) => boolean }): VNode {
  const diagnostics = diagnosticsWithin(useEditor().diagnostics, at).filter((diagnostic) => !exclude?.(diagnostic.at));
  return (
    <div aria-live="polite" class="diagnostic-list">
      {diagnostics.map((diagnostic) => (
        <DiagnosticLine diagnostic={diagnostic}>
          <code>{diagnostic.place}</code>
        </DiagnosticLine>
      ))}
    </div>
  );
}
