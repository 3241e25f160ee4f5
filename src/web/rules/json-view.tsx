import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { withValue } from '../../rulebook/editing/paths.js';
import { jsonEqual } from '../../rulebook/merging/json.js';
import type { MergeResult } from '../../rulebook/merging/merge.js';
import { DiagnosticsAt } from './diagnostic-list.js';
import { applyChange, type Choices } from './draft/change.js';
import { useEditor } from './draft/editor.js';
import { setTypedText, useTypedTexts, type TypedText } from './draft/typed-text.js';
import { EditConflicts } from './publishing/conflicts.js';

function parse(text: string): { content?: unknown; syntaxError?: string } {
  try {
    return { content: JSON.parse(text) };
  } catch (error) {
    return { syntaxError: (error as SyntaxError).message };
  }
}

/** Edits a file as text. The text is a change against the content that it began as, and never replaces the file. */
export function JsonView({ file }: { file: string }): VNode {
  const { files, canEdit, change } = useEditor();
  /** Text that the draft lacks, because it does not parse or it conflicts. */
  const pending = useTypedTexts()[file];
  /** Text that the draft has. Other people's changes stay out of it while it has the focus, or the caret would jump. */
  const [focused, setFocused] = useState<TypedText>();
  const shown = pending ?? focused ?? { text: JSON.stringify(files[file], null, 2), base: files[file] };

  const merge = (content: unknown, choices?: Choices): MergeResult =>
    applyChange({ before: withValue({}, [file], shown.base), after: { [file]: content } }, files, choices);
  const onInput = (text: string): void => {
    const { content, syntaxError } = parse(text);
    const merged = syntaxError === undefined ? merge(content) : undefined;
    if (merged?.conflicts.length !== 0) return setTypedText(file, { text, base: shown.base });
    setTypedText(file, undefined);
    setFocused({ text, base: content });
    change(() => merged.files, file);
  };
  const { content, syntaxError } = pending ? parse(pending.text) : {};
  const resolve = (choices: Choices): void => {
    change(() => merge(content, choices).files);
    setTypedText(file, undefined);
  };
  return (
    <>
      <textarea
        class="json"
        aria-label={`JSON of ${file}`}
        aria-invalid={pending !== undefined}
        readOnly={!canEdit}
        spellcheck={false}
        value={shown.text}
        onFocus={() => setFocused(shown)}
        onBlur={() => setFocused(undefined)}
        onInput={(event) => onInput(event.currentTarget.value)}
      />
      {syntaxError !== undefined && (
        <p class="notice bad" role="alert">
          This is not JSON yet, so the draft holds the last text that was. {syntaxError}{' '}
          <button onClick={() => setTypedText(file, undefined)}>Go back to that</button>
        </p>
      )}
      {content !== undefined && <EditConflicts conflicts={merge(content).conflicts} onResolve={resolve} />}
      {content === undefined && !jsonEqual(shown.base, files[file]) && (
        <p class="notice info" role="status">
          This file has changed since you began to type. Those changes are kept, although this text does not show them.
        </p>
      )}
      <DiagnosticsAt at={[file]} />
    </>
  );
}
