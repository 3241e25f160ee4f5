import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { JSON_TEXT } from '../../rulebook/editing/codecs.js';
import { fileTitle, isRatingTable, isTopic } from '../../rulebook/editing/paths.js';
import { jsonEqual } from '../../rulebook/merging/json.js';
import { SegmentedControl, TextField } from '../components/controls.js';
import { useParsedInput } from '../state/use-parsed-input.js';
import { DiagnosticsAt } from './diagnostic-list.js';
import { unparsedJson } from './draft/draft.js';
import { useEditor } from './draft/editor.js';
import { FormErrorBoundary } from './form-error-boundary.js';
import { DataForm } from './forms/data-form.js';
import { SetButton } from './forms/inputs.js';
import { fileLink } from './links.js';
import { RatingView } from './rating-view.js';
import { TopicView } from './topic-view.js';

function syntaxError(text: string): string | undefined {
  try {
    JSON.parse(text);
    return undefined;
  } catch (error) {
    return (error as SyntaxError).message;
  }
}

function JsonView({ file }: { file: string }): VNode {
  const { files, canEdit, edit } = useEditor();
  const invalidText = unparsedJson.use()[file];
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

function formsOf(file: string): VNode {
  if (isTopic(file)) return <TopicView file={file} />;
  return isRatingTable(file) ? <RatingView file={file} /> : <DataForm file={file} />;
}

function AddOrRemoveFile({ file }: { file: string }): VNode {
  const { files, edit } = useEditor();
  const [name, setName] = useState('');
  const noun = isTopic(file) ? 'topic' : 'table';
  const path = `${file.replace(/[^/]+$/, '')}${name.trim().replace(/\s+/g, '-')}.json`;
  const add = (): void => {
    edit([path], isTopic(file) ? { title: name.trim() } : files[file]);
    location.hash = fileLink(path);
  };
  return (
    <details>
      <summary>Add or remove a {noun}</summary>
      <div class="row">
        <TextField label={`Name of the new ${noun}`} value={name} onChange={setName} />
        <button disabled={name.trim() === '' || path in files} onClick={add}>
          {isTopic(file) ? 'Add it' : 'Add it as a copy'}
        </button>
        <button class="danger" onClick={() => edit([file], undefined)}>
          Remove this {noun}
        </button>
      </div>
    </details>
  );
}

export function FileView({ file }: { file: string }): VNode {
  const { files, baseFiles, canEdit } = useEditor();
  const [showsJson, setShowsJson] = useState(unparsedJson.get()[file] !== undefined);
  const exists = file in files;
  return (
    <section class="card stack">
      <header>
        <h2>{fileTitle(files, file)}</h2>
        <code class="grow">{file}</code>
        {!jsonEqual(files[file], baseFiles[file]) && (
          <SetButton at={[file]} to={baseFiles[file]} text="Undo all changes here" />
        )}
        <SegmentedControl
          label="View"
          value={showsJson ? 'JSON' : 'Editor'}
          options={['Editor', 'JSON']}
          onChange={(view) => setShowsJson(view === 'JSON')}
        />
      </header>
      {!exists && <p>The draft has no such file.</p>}
      {exists && (showsJson ? <JsonView file={file} /> : <FormErrorBoundary>{formsOf(file)}</FormErrorBoundary>)}
      {exists && canEdit && (isTopic(file) || isRatingTable(file)) && <AddOrRemoveFile file={file} />}
    </section>
  );
}
