import type { VNode } from 'preact';
import { listOf } from '../../common/messages/message.js';
import type { Calculation, CheckedRule, Step } from '../../decisions/calculation/schemas.js';
import type { CitedSource } from '../../selection/answer.js';
import { Badge } from '../components/badge.js';
import { Table } from '../components/table.js';
import { rich, t } from '../language/text.js';
import { formatComparison, useFormat } from '../units/format.js';

const STEP_COLUMNS = ['figure', 'working', 'result', 'source'] as const;
const CHECK_COLUMNS = ['check', 'outcome', 'actual', 'limit', 'margin', 'source'] as const;

/** The ids of the cited publications, in order of first citation. */
type CitedIds = readonly string[];

/** No line breaks between a figure and its unit. */
const keepUnits = (working: string): string => working.replace(/(?<=\d) (?=[\p{L}°%])/gu, '\u00a0');

function Citation({ source, cited }: { source?: CitedSource; cited: CitedIds }): VNode {
  return (
    <td class="citation" title={source?.note}>
      {source && `[${cited.indexOf(source.ref) + 1}] ${t('web.standing', { standing: source.standing })}`}
    </td>
  );
}

function Steps({ label, steps, cited }: { label: string; steps: readonly Step[]; cited: CitedIds }): VNode | null {
  if (steps.length === 0) return null;
  return (
    <>
      <h3>{label}</h3>
      <Table label={label} head={STEP_COLUMNS.map((column) => t(`web.sheet.${column}`))} class="steps">
        {steps.map(({ fact, label: name, row, basis, formula, worked, result, source }) => (
          <tr key={fact}>
            <th scope="row">{name}</th>
            <td>
              {basis && <div>{row === undefined ? basis : t('web.sheet.row', { row, basis })}</div>}
              {formula && <span class="muted">{formula} </span>}
              {worked && <span>{keepUnits(formula ? `= ${worked}` : worked)}</span>}
            </td>
            <td class="figure">
              <strong>{result}</strong>
            </td>
            <Citation source={source} cited={cited} />
          </tr>
        ))}
      </Table>
    </>
  );
}

function CheckRow({ check, cited }: { check: CheckedRule; cited: CitedIds }): VNode {
  const format = useFormat();
  const { title, at, outcome, severity, message, actual, limit, unit, margin, marginPercent, source } = check;
  const [actualText, limitText] = formatComparison(format, actual, limit, unit);
  return (
    <tr>
      <th scope="row">
        {title} {at !== undefined && margin !== undefined && <span class="muted">({at})</span>}
      </th>
      <td>
        <Badge kind={outcome === 'failed' ? severity : outcome} />
      </td>
      {margin === undefined ? (
        <td colSpan={3}>{message}</td>
      ) : (
        <>
          <td class="figure">{actualText}</td>
          <td class="figure">{limitText}</td>
          <td class="figure">
            {margin.replace('-', '−')}
            {marginPercent !== undefined && ` (${format(marginPercent, '%', 2)})`}
          </td>
        </>
      )}
      <Citation source={source} cited={cited} />
    </tr>
  );
}

export function WorkedCalculation({ calculation }: { calculation: Calculation }): VNode {
  const { steps, checks, governing } = calculation;
  const sources = [...steps, ...checks].flatMap(({ source }) => source ?? []);
  const titles = new Map(sources.map(({ ref, title }) => [ref, title]));
  const cited = [...titles.keys()];
  // A note that was not triggered has no margin to show, so it is listed by title only.
  const untriggeredNotes = checks.filter(({ severity, outcome }) => severity === 'note' && outcome === 'passed');
  const noteTitles = untriggeredNotes.map(({ title }) => title.toLowerCase());
  const listedChecks = checks.filter((check) => !untriggeredNotes.includes(check));
  return (
    <section class="calculation" aria-label={t('web.sheet.calculation')}>
      <h2>{t('web.sheet.calculation')}</h2>
      {governing !== undefined && <p>{rich('web.sheet.governing', { point: <strong>{governing}</strong> })} </p>}
      <Steps label={t('web.sheet.capacity')} steps={steps.filter(({ part }) => part === 'capacity')} cited={cited} />
      <Steps label={t('web.sheet.other')} steps={steps.filter(({ part }) => part === 'other')} cited={cited} />
      <h3>{t('web.sheet.checks')}</h3>
      <Table
        label={t('web.sheet.checks')}
        head={CHECK_COLUMNS.map((column) => t(`web.sheet.${column}`))}
        class="checks"
      >
        {listedChecks.map((check) => (
          <CheckRow key={check.rule} check={check} cited={cited} />
        ))}
      </Table>
      {untriggeredNotes.length > 0 && (
        <p class="muted">{t('web.sheet.no-note', { titles: listOf('semicolon', noteTitles) })}</p>
      )}
      <h3>{t('web.sheet.sources')}</h3>
      <ol>
        {Array.from(titles, ([ref, title]) => (
          <li key={ref}>{title}</li>
        ))}
      </ol>
    </section>
  );
}
