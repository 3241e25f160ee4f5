import type { VNode } from 'preact';
import { JSON_TEXT } from '../../rulebook/editing/codecs.js';
import { useStore } from '../state/store.js';
import { useParsedInput } from '../state/use-parsed-input.js';
import { DiagnosticsAt } from './diagnostic-list.js';
import { unparsedJson } from './draft/draft.js';
import { useEditor } from './draft/editor.js';

function syntaxError(text: string): string | undefined {
  try {
    JSON.parse(text);
    return undefined;
  } catch (error) {
    return (error as SyntaxError).message;
  }
}

export function JsonView({ file }: { file: string }): VNode {
  const { files, canEdit, edit } = useEditor();
  const invalidText = useStore(unparsedJson)[file];
  const [text, onType] = useParsedInput(files[file], (content) => JSON.stringify(content, null, 2), JSON_TEXT.read);
  const setInvalidText = (typed?: string): void => unparsedJson.set({ ...unparsedJson.get(), [file]: typed });
  const change = (typed: string): void => {
    if (syntaxError(typed) !== undefined) return setInvalidText(typed);
    setInvalidText(undefined);
    edit([file], onType(typed), file);
  };
  return (
    <>
      <textarea
        class="json"
        aria-label={`JSON of ${file}`}
        aria-invalid={invalidText !== undefined}
        readOnly={!canEdit}
        spellcheck={false}
        value={invalidText ?? text}
        onInput={(event) => change(event.currentTarget.value)}
      />
      {invalidText !== undefined && (
        <p class="notice bad" role="alert">
          This is not JSON yet, so the draft holds the last text that was. {syntaxError(invalidText)}{' '}
          <button onClick={() => setInvalidText(undefined)}>Go back to that</button>
        </p>
      )}
      <DiagnosticsAt at={[file]} />
    </>
  );
}
