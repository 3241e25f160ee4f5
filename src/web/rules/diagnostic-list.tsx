import type { VNode } from 'preact';
import { fileTitle, type RulebookPath } from '../../rulebook/editing/paths.js';
import { diagnosticsWithin, type Diagnostic, type LocatedDiagnostic } from './draft/diagnostics.js';
import { useEditor } from './draft/editor.js';
import { placeLabel } from './labels.js';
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
  const editor = useEditor();
  return (
    <div class="diagnostic-list">
      {diagnostics.map((diagnostic) => {
        const { at } = diagnostic;
        const label = placeLabel(editor, at);
        return (
          <DiagnosticLine diagnostic={diagnostic}>
            <span class="muted">
              {at[0] in editor.files || at[0] in editor.baseFiles ? (
                <a href={locationLink(at)}>{fileTitle(editor.files, at[0])}</a>
              ) : (
                at[0]
              )}
              {label && ` › ${label}`}
            </span>
          </DiagnosticLine>
        );
      })}
    </div>
  );
}

/** Shows the diagnostics within a location. `exclude` leaves out those that a nested component shows itself. */
export function DiagnosticsAt({ at, exclude }: { at: RulebookPath; exclude?: (at: RulebookPath) => boolean }): VNode {
  const editor = useEditor();
  const diagnostics = diagnosticsWithin(editor.diagnostics, at).filter((diagnostic) => !exclude?.(diagnostic.at));
  return (
    <div aria-live="polite" class="diagnostic-list">
      {diagnostics.map((diagnostic) => {
        const label = placeLabel(editor, diagnostic.at, at.length - 1);
        return (
          <DiagnosticLine diagnostic={diagnostic}>
            {label !== '' && <a href={locationLink(diagnostic.at)}>{label}</a>}
          </DiagnosticLine>
        );
      })}
    </div>
  );
}
