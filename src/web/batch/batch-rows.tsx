import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { RowError } from '../../decisions/batches/lists/read-row.js';
import type { LabelOf } from '../api/field-errors.js';
import { SegmentedControl } from '../components/controls.js';
import { Table } from '../components/table.js';
import { joinSentences, t } from '../language/text.js';
import { linkTo } from '../state/route.js';
import { useFormat } from '../units/format.js';
import { WEAR_TAB } from '../wear/wear-page.js';
import { onScreen, questionOf, type Fields } from './batch-labels.js';
import { SELECTION_STATES, WEAR_STATES, type BatchRun, type RowSummary } from './batch-run.js';

const PAGE_ROWS = 100;
const TONES: Partial<Record<RowSummary['state'], string>> = {
  selected: 'good',
  'within-limit': 'good',
  replace: 'bad',
  error: 'bad',
};

const VIEWS = {
  drives: { headings: ['drive', 'used'], states: SELECTION_STATES, page: 'drives' },
  couplings: { headings: ['coupling', 'used'], states: SELECTION_STATES, page: 'couplings' },
  chains: { headings: ['chain-found', 'elongation'], states: WEAR_STATES, page: WEAR_TAB.path },
} as const;

type Filter = RowSummary['state'] | 'all';

function errorText(error: RowError, labelOf: LabelOf): string {
  const { column, field, key } = error;
  const [label, text] = [labelOf(field), onScreen(questionOf(error) ?? error, labelOf)];
  const place = column
    ? t(label ? 'web.batch.labelled-column' : 'web.batch.column', { column, label: label ?? '' })
    : label;
  // A question begins with its own place.
  return key || !place ? text : t('web.labelled', { label: place, text });
}

function isFaulty({ errors = [], table }: RowSummary, heading: string): boolean {
  const named = table?.columns.filter(({ column }) => errors.some((error) => error.column === column)) ?? [];
  return named.some((column) => column.heading === heading);
}

interface Props {
  readonly run: BatchRun;
  readonly header: readonly string[];
  readonly fields: Fields;
  readonly labelOf: LabelOf;
}

export function BatchRows({ run: { job, rows }, header, fields, labelOf }: Props): VNode {
  const format = useFormat();
  const [{ filter, from }, setView] = useState({ filter: 'all' as Filter, from: 0 });
  const rowsMatching = (name: Filter): typeof rows =>
    name === 'all' ? rows : rows.filter(({ state }) => state === name);
  const matching = rowsMatching(filter);
  const next = from + PAGE_ROWS;
  const { headings, states, page } = VIEWS[job.kind];
  const head = [
    ...(['row', 'result', ...headings] as const).map((name) => t(`web.batch.heading.${name}`)),
    ...header,
    t('web.batch.heading.messages'),
  ];
  return (
    <>
      <SegmentedControl
        label={t('web.batch.rows-to-show')}
        value={filter}
        options={['all', ...states] as Filter[]}
        textOf={(name) => `${t(`web.batch.state.${name}`)} ${rowsMatching(name).length}`}
        onChange={(name) => setView({ filter: name, from: 0 })}
      />
      <Table label={t('web.batch.rows')} head={head} class="nowrap">
        {matching.slice(from, next).map((summary) => {
          const { row, state, candidate, percent, form, cells, errors = [], messages } = summary;
          return (
            <tr key={row}>
              <th scope="row">{row}</th>
              <td>
                <span class={`badge ${TONES[state] ?? 'warn'}`}>{t(`web.batch.state.${state}`)}</span>
              </td>
              <td>{form && <a href={linkTo(page, form(fields))}>{candidate ?? t('web.batch.see-why')}</a>}</td>
              <td>{format(percent, '%', 3)}</td>
              {header.map((heading, index) => (
                <td class={isFaulty(summary, heading) ? 'faulty' : undefined}>{cells[index]}</td>
              ))}
              <td class="prose">{joinSentences(...errors.map((error) => errorText(error, labelOf)), ...messages)}</td>
            </tr>
          );
        })}
      </Table>
      {matching.length > PAGE_ROWS && (
        <div class="row centered pager">
          <button disabled={from === 0} onClick={() => setView({ filter, from: from - PAGE_ROWS })}>
            {t('web.batch.previous')}
          </button>
          <span class="muted">
            {t('web.batch.page', { from: from + 1, to: Math.min(next, matching.length), count: matching.length })}
          </span>
          <button disabled={next >= matching.length} onClick={() => setView({ filter, from: next })}>
            {t('web.batch.next')}
          </button>
        </div>
      )}
    </>
  );
}
