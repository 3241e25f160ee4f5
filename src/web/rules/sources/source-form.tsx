import type { VNode } from 'preact';
import { valueAt, type RulebookPath } from '../../../rulebook/editing/paths.js';
import { SelectField, TextField } from '../../components/controls.js';
import { useEditor } from '../draft/editor.js';
import { hasTables } from '../rules.js';
import { publications, resolveCitation, sourceNames, STANDINGS } from './standing.js';

/** Edits a citation: a publication with a standing and a note, or a named source that supplies all three. */
export function SourceFields({ value, onChange }: { value: unknown; onChange: (citation: unknown) => void }): VNode {
  const { files, canEdit } = useEditor();
  const source = resolveCitation(files, value);
  const setMember = (member: string) => (text: string) => {
    const { note, ...next } = { ...source, [member]: text };
    onChange({ ...next, ...(note && { note }) });
  };
  const refs = publications(files);
  return (
    <fieldset class="source-fields" disabled={!canEdit}>
      {hasTables(files) && (
        <SelectField
          label="Named source"
          value={typeof value === 'string' ? value : ''}
          options={[['', 'None'], ...sourceNames(files)]}
          onChange={(name) => onChange(name || source)}
        />
      )}
      <SelectField
        label="Publication"
        value={source.ref}
        options={refs.includes(source.ref) ? refs : [[source.ref, source.ref || 'Choose…'], ...refs]}
        onChange={setMember('ref')}
      />
      <SelectField label="Standing" value={source.standing} options={STANDINGS} onChange={setMember('standing')} />
      <TextField label="Note on the source" value={source.note ?? ''} onChange={setMember('note')} />
    </fieldset>
  );
}

export function SourceForm({ at }: { at: RulebookPath }): VNode {
  const { files, edit } = useEditor();
  return <SourceFields value={valueAt(files, at)} onChange={(citation) => edit(at, citation, at.join('/'))} />;
}
