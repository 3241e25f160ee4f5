import type { VNode } from 'preact';
import type { WhyNot } from '../../decisions/why-not.js';
import type { Terms } from '../api/answers.js';
import { joinNames, joinSentences, t } from '../language/text.js';
import { FactList } from '../result/fact-list.js';
import { flatten } from '../select/duty-values.js';
import { entriesOf, entryTitle, LABEL_FIELD, membersOf, parseEntryName } from '../select/list-values.js';
import { useFormat } from '../units/format.js';

const MAX_CASES = 5;

/** The indexes of the load cases to list. Those that a reason names, or that govern, are taken first. */
function listedCases({ drive, instead, reasons }: WhyNot, count: number): number[] {
  const points = [drive, instead].flatMap((report) => report?.operatingPoints ?? []);
  const named = points.filter(({ name }) => reasons.some(({ at }) => at === name));
  const telling = [...named, ...points.filter(({ governs }) => governs)].flatMap((point) => point.case ?? []);
  const all = Array.from({ length: count }, (_, index) => index);
  return [...new Set([...telling, ...all])].slice(0, MAX_CASES).sort((a, b) => a - b);
}

/** What was given, a few of the load cases, and the assumptions that matter. */
export function BriefDuty({ answer, terms }: { answer: WhyNot; terms: Terms }): VNode {
  const format = useFormat();
  const { assumptions } = answer;
  const values = flatten(answer.duty);
  // A decision from before 1.5.0 has no codes.
  const defaults = assumptions.filter(({ field, value, code }) =>
    code
      ? code === 'assumed.default'
      : terms.inputs.some((input) => input.field === field && input.default === (value ?? null)),
  );
  const declarations = [...terms.parts, ...terms.inputs]
    .filter(({ field }) => field !== 'reference' && !assumptions.some((made) => made.field === field && !made.matters))
    .map(({ field, label, type, unit }) => {
      const isAssumed = defaults.some((made) => made.field === field);
      return {
        name: field,
        label: isAssumed ? t('web.result.assumed', { label }) : label,
        unit,
        isUserText: type === 'text',
      };
    });
  const list = terms.inputs.find(({ type }) => type === 'list');
  const [cases, members] = list ? [entriesOf(list.field, values), membersOf(list, terms.inputs)] : [[], []];
  const listed = listedCases(answer, cases.length);
  const describeCase = (index: number): string => {
    const entry = cases[index] ?? {};
    const given = members.filter(({ field }) => field !== LABEL_FIELD && field in entry);
    const text = joinNames(given.map(({ field, label, unit }) => `${label} ${format(entry[field], unit)}`));
    const label =
      LABEL_FIELD in entry
        ? t('web.aside', { text: entryTitle(index), aside: String(entry[LABEL_FIELD]) })
        : entryTitle(index);
    return t('web.labelled', { label, text });
  };
  // A default is marked in the list of values, and the notes on a case go with that case.
  const notes = assumptions.filter((made) => {
    const index = parseEntryName(made.field)?.index;
    return !defaults.includes(made) && (index === undefined || listed.includes(index));
  });
  const folded = assumptions.filter(({ matters }) => matters === false);
  return (
    <>
      <FactList inColumns declarations={declarations} facts={values} />
      {listed.length > 0 && (
        <ul>
          {listed.map((index) => (
            <li>{describeCase(index)}</li>
          ))}
          {cases.length > listed.length && (
            <li>{t('web.why-not.more-cases', { count: cases.length - listed.length })}</li>
          )}
        </ul>
      )}
      {notes.length > 0 && <p>{joinSentences(...notes.map(({ message }) => message))}</p>}
      {folded.length > 0 && <p class="muted">{t('web.why-not.folded', { count: folded.length })}</p>}
    </>
  );
}
