import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { fileTitle, isRatingTable, isTopic, isTranslationFile } from '../../rulebook/editing/paths.js';
import { jsonEqual } from '../../rulebook/merging/json.js';
import { SegmentedControl, TextField } from '../components/controls.js';
import { useEditor } from './draft/editor.js';
import { useTypedTexts } from './draft/typed-text.js';
import { FormErrorBoundary } from './form-error-boundary.js';
import { DataForm } from './forms/data-form.js';
import { SetButton } from './forms/inputs.js';
import { JsonView } from './json-view.js';
import { fileLink } from './links.js';
import { RatingView } from './rating-view.js';
import { TopicView } from './topic-view.js';
import { TranslationView } from './translation-view.js';

function formsOf(file: string): VNode {
  if (isTopic(file)) return <TopicView file={file} />;
  if (isTranslationFile(file)) return <TranslationView file={file} />;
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
  const hasTypedJson = useTypedTexts()[file] !== undefined;
  const [showsJson, setShowsJson] = useState(hasTypedJson);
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
      {showsJson && (exists || hasTypedJson) && <JsonView file={file} />}
      {!showsJson && exists && <FormErrorBoundary>{formsOf(file)}</FormErrorBoundary>}
      {exists && canEdit && (isTopic(file) || isRatingTable(file)) && <AddOrRemoveFile file={file} />}
    </section>
  );
}
