/** Marks the choices of the form that cannot work, and says why. None is disabled: a duty's facts are what they are. */
import type { VNode } from 'preact';
import { groupBy } from '../../common/group-by.js';
import type { Input } from '../../rulebook/schemas/topic.js';
import { valuesInBrief } from '../../selection/options/values-in-brief.js';
import type { Option, RemainingOptions } from '../../selection/options/schemas.js';
import { candidateName } from '../api/answers.js';
import { joinNames, joinSentences, t } from '../language/text.js';
import { focusContainer } from '../state/focus.js';
import type { FormValues } from '../state/route.js';

/** A field's options, unless none is possible. Then the cause lies in another field, and marks here would mislead. */
export function optionsFor(remaining: RemainingOptions | undefined, field: string): readonly Option[] {
  const options = remaining && Object.hasOwn(remaining.options, field) ? (remaining.options[field] ?? []) : [];
  return options.some(({ possible }) => possible) ? options : [];
}

interface RuledOutProps {
  readonly label: string;
  readonly options: readonly Option[];
  /** The field's own value, whose reason is given in full. */
  readonly value: string;
  readonly nameOf: (value: string) => string;
}

/** One reason for each rule: that of the field's own value, or else of the first that the rule excludes. */
export function RuledOut({ label, options, value, nameOf }: RuledOutProps): VNode | null {
  const impossible = options.filter(({ possible }) => !possible);
  if (impossible.length === 0) return null;
  const names = (some: readonly Option[]): string => joinNames(valuesInBrief(some, (it) => nameOf(String(it.value))));
  const summary = t('web.options.summary', { count: impossible.length });
  const isOwn = (option: Option): boolean => String(option.value) === value;
  return (
    <details class="ruled-out full-width">
      <summary>{t('web.options.summary-of', { label, summary })}</summary>
      <p>{t('web.options.possible', { values: names(options.filter(({ possible }) => possible)) })}</p>
      <ul>
        {[...groupBy(impossible, ({ rule }) => rule)].map(([rule, group]) => {
          const example = (group.find(isOwn) ?? group[0]) as Option;
          const others = group.filter((option) => option !== example);
          return (
            <li key={rule}>
              <strong>✕ {names([example])}</strong>{' '}
              {example.nearest && <span class="muted">({candidateName(example.nearest)}) </span>}
              {joinSentences(
                example.message,
                others.length > 0 ? t('web.options.also', { values: names(others) }) : undefined,
              )}
            </li>
          );
        })}
      </ul>
    </details>
  );
}

interface ConflictProps {
  readonly remaining: RemainingOptions | undefined;
  readonly inputs: readonly Input[];
  readonly onChange: (changes: FormValues) => void;
}

/** For an incomplete or refused request. The result of any other has remedies of its own. */
export function ConflictNotice({ remaining, inputs, onChange }: ConflictProps): VNode | null {
  if (remaining === undefined || remaining.possible || remaining.nearest) return null;
  const { message, release } = remaining;
  const labels = release.map((field) => inputs.find((input) => input.field === field)?.label ?? field);
  const clear = (): void => {
    focusContainer();
    onChange(Object.fromEntries(release.map((field) => [field, ''])));
  };
  return (
    <p class="notice warn choice-conflict">
      {joinSentences(t('web.options.conflict'), message)}{' '}
      {release.length > 0 && (
        <button type="button" onClick={clear}>
          {t('web.options.release', { fields: joinNames(labels) })}
        </button>
      )}
    </p>
  );
}
