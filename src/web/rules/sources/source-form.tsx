import type { VNode } from 'preact';
import { valueAt, type RulebookPath } from '../../../rulebook/editing/paths.js';
import { jsonEqual } from '../../../rulebook/merging/json.js';
import { SelectField, TextField } from '../../components/controls.js';
import { useEditor } from '../draft/editor.js';
import { LABELS } from '../labels.js';
import { hasTables } from '../rules.js';
import { publications, resolveCitation, sourceNames, STANDINGS } from './standing.js';

interface Props {
  readonly value: unknown;
  readonly onChange: (citation: unknown) => void;
  /** The problems of one member of the citation, or without one, of the citation as a whole. */
  readonly errorsAt?: (...member: string[]) => string[];
}

/** Edits a citation: a publication with a standing and a note, or a named source that supplies all three. */
export function SourceFields({ value, onChange, errorsAt }: Props): VNode {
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
          errors={typeof value === 'string' ? errorsAt?.() : undefined}
          onChange={(name) => onChange(name || source)}
        />
      )}
      <SelectField
        label={LABELS.ref}
        errors={[...(typeof value === 'string' ? [] : (errorsAt?.() ?? [])), ...(errorsAt?.('ref') ?? [])]}
        value={source.ref}
        options={refs.includes(source.ref) ? refs : [[source.ref, source.ref || 'Choose…'], ...refs]}
        onChange={setMember('ref')}
      />
      <SelectField
        label="Standing"
        errors={errorsAt?.('standing')}
        value={source.standing}
        options={STANDINGS}
        onChange={setMember('standing')}
      />
      <TextField
        label={LABELS.note}
        errors={errorsAt?.('note')}
        value={source.note ?? ''}
        onChange={setMember('note')}
      />
    </fieldset>
  );
}

export function SourceForm({ at }: { at: RulebookPath }): VNode {
  const { files, diagnostics, edit } = useEditor();
  const errorsAt = (...member: string[]): string[] =>
    diagnostics
      .filter((found) => found.level === 'problem' && jsonEqual(found.at, [...at, ...member]))
      .map(({ message }) => message);
  return (
    <SourceFields
      value={valueAt(files, at)}
      errorsAt={errorsAt}
      onChange={(citation) => edit(at, citation, at.join('/'))}
    />
  );
}
