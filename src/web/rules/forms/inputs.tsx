import type { RefObject, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Literal } from '../../../engine/operators.js';
import { TEXT, type Codec } from '../../../rulebook/editing/codecs.js';
import { isWithin, valueAt, type RulebookPath } from '../../../rulebook/editing/paths.js';
import { jsonEqual } from '../../../rulebook/merging/json.js';
import { Field, QuietButton } from '../../components/controls.js';
import { useParsedInput } from '../../state/use-parsed-input.js';
import { interruption, isOwnVersion } from '../draft/draft.js';
import { useEditor, type Editor } from '../draft/editor.js';
import { fieldOf } from '../labels.js';

interface FieldProps {
  readonly at: RulebookPath;
  readonly label: string;
}

interface TextProps extends FieldProps {
  readonly codec?: Codec;
  readonly long?: boolean;
  readonly unit?: string;
}

/** Whether a problem of the draft concerns the value at this location. */
function isInvalid(editor: Editor, at: RulebookPath): boolean {
  return editor.diagnostics.some((found) => found.level === 'problem' && isWithin(fieldOf(editor, found.at), at));
}

/** Returns the attributes that mark an input as changed in the draft, or as invalid. */
function stateAttributes(editor: Editor, at: RulebookPath): object {
  return {
    'aria-invalid': isInvalid(editor, at),
    class: jsonEqual(valueAt(editor.files, at), valueAt(editor.baseFiles, at)) ? undefined : 'changed',
  };
}

/** Takes the focus from an input whose text someone else has replaced, or the user would go on typing into theirs. */
function useInterruption(label: string, text: string): RefObject<(HTMLInputElement & HTMLTextAreaElement) | null> {
  const isOwn = isOwnVersion(useEditor().files);
  const input = useRef<HTMLInputElement & HTMLTextAreaElement>(null);
  const shown = input.current?.value;
  useLayoutEffect(() => {
    if (isOwn || shown === undefined || shown === text || document.activeElement !== input.current) return;
    input.current?.blur();
    interruption.set(`Someone else changed ${label} while you were typing “${shown}” there.`);
  }, [text]);
  return input;
}

export function InputAt({ at, label, codec = TEXT, long, unit }: TextProps): VNode {
  const editor = useEditor();
  const { files, canEdit, edit } = editor;
  const [text, onType] = useParsedInput(valueAt(files, at), codec.show, codec.read);
  // A location could not serve as the group, because it changes when an entry is added before it.
  const undoGroup = useRef(undefined);
  const shared = {
    ref: useInterruption(label, text),
    value: text,
    'aria-label': label,
    ...stateAttributes(editor, at),
    readOnly: !canEdit,
    onInput: (event: { currentTarget: { value: string } }) => edit(at, onType(event.currentTarget.value), undoGroup),
  };
  if (long) return <textarea {...shared} rows={2} />;
  const input = <input {...shared} autocomplete="off" spellcheck={false} />;
  if (!unit) return input;
  return (
    <span class="with-unit">
      {input}
      <span class="unit">{unit}</span>
    </span>
  );
}

export type Option = readonly [value: Literal | undefined, text: string];

export const optionsFrom = (values: readonly Literal[]): Option[] =>
  values.map((value) => [value, value === true ? 'yes' : value === false ? 'no' : String(value)]);

interface PickProps extends FieldProps {
  readonly options: readonly Option[];
  /** Replaces the default action, which is to set the value. */
  readonly onPick?: (value: Literal | undefined) => void;
}

export function SelectAt({ at, label, options, onPick }: PickProps): VNode {
  const editor = useEditor();
  const { files, canEdit, edit } = editor;
  const value = valueAt(files, at);
  const chosen = options.findIndex(([option]) => jsonEqual(option, value));
  const pick = onPick ?? ((picked): void => edit(at, picked));
  return (
    <select
      aria-label={label}
      {...stateAttributes(editor, at)}
      disabled={!canEdit}
      value={chosen}
      onChange={(event) => pick(options[Number(event.currentTarget.value)]?.[0])}
    >
      {chosen < 0 && <option value={-1}>{TEXT.show(value) || '–'}</option>}
      {options.map(([, text], index) => (
        <option value={index}>{text}</option>
      ))}
    </select>
  );
}

export function TextFieldAt(props: TextProps): VNode {
  return (
    <Field label={props.label} class={props.long ? 'full-width' : undefined}>
      <InputAt {...props} />
    </Field>
  );
}

export function SelectFieldAt(props: PickProps): VNode {
  return (
    <Field label={props.label}>
      <SelectAt {...props} />
    </Field>
  );
}

/** A button that sets the value at one location of the draft. Without `to`, it removes the value. */
export function SetButton({
  at,
  to,
  ...texts
}: {
  at: RulebookPath;
  to?: unknown;
  text: string;
  label?: string;
}): VNode | null {
  const { edit, canEdit } = useEditor();
  return canEdit ? <QuietButton {...texts} title={texts.label} onClick={() => edit(at, to)} /> : null;
}
