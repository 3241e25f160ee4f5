import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Input } from '../../rulebook/schemas/topic.js';
import type { Facts } from '../api/answers.js';
import { QuietButton } from '../components/controls.js';
import { Paragraphs } from '../components/lists.js';
import { rich, t, translated } from '../language/text.js';
import type { FormValues } from '../state/route.js';
import { DutyField } from './duty-field.js';
import { entriesOf, entryTitle, withoutEntry } from './list-values.js';

interface Props {
  readonly list: Input;
  readonly members: readonly Input[];
  readonly values: FormValues;
  readonly understood?: Facts;
  readonly errorsAt: (field: string) => readonly string[];
  readonly choicesAt: (field: string) => readonly string[];
  readonly onChange: (changes: FormValues) => void;
}

/** Edits a list, such as the load cases. */
export function ListField({ list, members, values, understood, errorsAt, choicesAt, onChange }: Props): VNode {
  const { field, label, description, maximum = Infinity } = list;
  const contentOf = (form: FormValues): string => JSON.stringify(entriesOf(field, form));
  // The values do not hold blank entries at the end. Those stay on screen until another duty is opened.
  const [edited, setEdited] = useState<{ content: string; count: number }>();
  const count = edited?.content === contentOf(values) ? edited.count : entriesOf(field, values).length;
  const edit = (changes: FormValues, newCount = count): void => {
    setEdited({ content: contentOf({ ...values, ...changes }), count: newCount });
    if (Object.keys(changes).length > 0) onChange(changes);
  };

  const [container, toFocus] = [useRef<HTMLDivElement>(null), useRef<string>(undefined)];
  useLayoutEffect(() => {
    if (toFocus.current) container.current?.querySelector<HTMLElement>(toFocus.current)?.focus();
    toFocus.current = undefined;
  }, [count]);
  const add = (): void => {
    toFocus.current = 'fieldset:last-of-type input';
    edit({}, count + 1);
  };
  const remove = (index: number): void => {
    toFocus.current = '.add-entry';
    edit(withoutEntry(field, values, index), count - 1);
  };

  const unusedIn = (index: number): string[] =>
    (list.of ?? []).filter(
      (name) => values[`${field}.${index}.${name}`] && !members.some((member) => member.field === name),
    );
  const entry = (index: number): VNode => (
    <fieldset key={index} class="list-entry">
      <legend>{entryTitle(index)}</legend>
      <QuietButton
        text={t('web.case.remove')}
        label={t('web.case.remove-numbered', { number: index + 1 })}
        onClick={() => remove(index)}
      />
      <div class="fields">
        {members.map((member) => {
          const name = `${field}.${index}.${member.field}`;
          return (
            <DutyField
              key={name}
              input={{ ...member, field: name }}
              value={values[name] ?? ''}
              understood={understood?.[name]}
              errors={errorsAt(name)}
              choices={choicesAt(name)}
              onChange={(value) => edit({ [name]: value })}
            />
          );
        })}
        <Paragraphs
          class="muted full-width"
          texts={unusedIn(index).map((name) => t('web.case.unused', { field: name }))}
        />
        <Paragraphs class="error full-width" texts={errorsAt(`${field}.${index}`)} />
      </div>
    </fieldset>
  );
  return (
    <div class="list-field full-width" ref={container}>
      <p class="muted">
        {rich('web.case.heading', { label: <strong>{label}</strong> }, { description: translated(description ?? '') })}
      </p>
      {Array.from({ length: count }, (_, index) => entry(index))}
      <Paragraphs class="error" texts={errorsAt(field)} />
      <div class="row centered">
        <button type="button" class="add-entry" disabled={count >= maximum} onClick={add}>
          {t('web.case.add')}
        </button>
        {count >= maximum && <span class="muted">{t('web.case.most', { count: maximum })}</span>}
      </div>
    </div>
  );
}
