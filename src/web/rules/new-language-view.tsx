import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { translationFile } from '../../rulebook/editing/paths.js';
import { languageTagFault } from '../../rulebook/editing/translations.js';
import { TextField } from '../components/controls.js';
import { useEditor } from './draft/editor.js';
import { fileLink } from './links.js';

export function NewLanguageView(): VNode {
  const { files, edit } = useEditor();
  const [typed, setTyped] = useState('');
  const [name, setName] = useState('');
  const tag = typed.trim();
  const file = translationFile(tag);
  const fault = file in files ? 'The rulebook has this language already.' : languageTagFault(tag);
  const ownName = fault ? undefined : new Intl.DisplayNames(tag, { type: 'language' }).of(tag);
  const add = (event: Event): void => {
    event.preventDefault();
    edit([file], { title: name.trim() || (ownName ?? tag), texts: [] });
    location.hash = fileLink(file);
  };
  return (
    <section class="card stack">
      <h2>Add a language</h2>
      <p class="muted">
        It is offered to readers once it is published. You can translate a part at a time, and the rest stays in
        English.
      </p>
      <form class="row" onSubmit={add}>
        <TextField
          label="Language tag"
          placeholder="de"
          value={typed}
          errors={tag.length > 1 && fault ? [fault] : []}
          onChange={setTyped}
        />
        <TextField label="Its name for itself" placeholder={ownName} value={name} onChange={setName} />
        <button class="primary" disabled={fault !== undefined}>
          Add it
        </button>
      </form>
    </section>
  );
}
