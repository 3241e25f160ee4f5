import type { VNode } from 'preact';
import { useStore } from '../state/store.js';
import { useTyped } from '../state/use-typed.js';
import { unparsed } from './draft/draft.js';
import { useEditor } from './draft/editor.js';
import { JSON_TEXT } from '../../rulebook/editing/codecs.js';
import { RemarksAt } from './remark-list.js';

function syntaxError(text: string): string | undefined {
  try {
    JSON.parse(text);
    return undefined;
  } catch (error) {
    return (error as SyntaxError).message;
  }
}

export function JsonView({ file }: { file: string }): VNode {
  const { files, mayEdit, edit } = useEditor();
  const broken = useStore(unparsed)[file];
  const [text, type] = useTyped(files[file], (content) => JSON.stringify(content, null, 2), JSON_TEXT.read);
  const hold = (typed?: string): void => unparsed.set({ ...unparsed.get(), [file]: typed });
  const change = (typed: string): void => {
    if (syntaxError(typed) !== undefined) return hold(typed);
    hold(undefined);
    edit([file], type(typed), file);
  };
  return (
    <>
      <textarea
        class="json"
        aria-label={`JSON of ${file}`}
        aria-invalid={broken !== undefined}
        readOnly={!mayEdit}
        spellcheck={false}
        value={broken ?? text}
        onInput={(event) => change(event.currentTarget.value)}
      />
      {broken !== undefined && (
        <p class="notice bad" role="alert">
          This is not JSON yet, so the draft holds the last text that was. {syntaxError(broken)}{' '}
          <button onClick={() => hold(undefined)}>Go back to that</button>
        </p>
      )}
      <RemarksAt at={[file]} />
    </>
  );
}
