import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { formatMoney } from '../../common/quantities/format-money.js';
import type { PartLine, PartsList } from '../../selection/parts/parts-answer.js';
import { candidateName, type Candidate } from '../api/answers.js';
import type { ApiRequest } from '../api/client.js';
import { useKeptId } from '../api/kept-decisions.js';
import { useFetch } from '../api/use-fetch.js';
import { Select } from '../components/controls.js';
import { DownloadButton } from '../components/download-button.js';
import { ErrorNotice } from '../components/error-notice.js';
import { Table } from '../components/table.js';
import { decisionIdOf, type DrawingSource } from '../drawing/drawing.js';
import { joinSentences, renderer, t } from '../language/text.js';
import { useFormat } from '../units/format.js';

const money = (amount: number, currency: string): string => formatMoney(amount, currency, renderer.get().language);

function Price({ line: { price, unitPrice, per }, currency }: { line: PartLine; currency: string }): VNode {
  return (
    <td class="figure">
      {price === null ? t('web.bill.open') : money(price, currency)}
      {unitPrice !== null && per !== null && per !== 'each' && (
        <small>{t('web.bill.per', { price: money(unitPrice, currency), per })}</small>
      )}
    </td>
  );
}

/** A catalog without part numbers or prices gets no columns for them. */
function Lines({ list: { lines, total, currency } }: { list: PartsList }): VNode {
  const format = useFormat();
  const head = [t('web.bill.part'), t('web.bill.description'), t('web.bill.quantity')];
  return (
    <Table label={t('web.bill.table')} head={currency === null ? head : [...head, t('web.bill.price')]}>
      {lines.map((line) => (
        <tr key={line.kind}>
          <th scope="row">
            {t(`web.bill.${line.kind}`)} {line.partNumber !== null && <code>{line.partNumber}</code>}
          </th>
          <td class="description">
            {line.description} {line.madeToOrder && <span class="badge warn">{t('web.bill.made-to-order')}</span>}{' '}
            {line.available === false && <span class="badge bad">{t('web.bill.unavailable')}</span>}
            {line.notes.length > 0 && <small>{joinSentences(...line.notes)}</small>}
          </td>
          <td class="figure">{format(line.quantity, line.unit === 'link' ? 'links' : '')}</td>
          {currency !== null && <Price line={line} currency={currency} />}
        </tr>
      ))}
      {currency !== null && (
        <tr class="total">
          <th scope="row" colSpan={3}>
            {t('web.bill.total')}
          </th>
          <td class="figure">{total === null ? t('web.bill.open') : money(total, currency)}</td>
        </tr>
      )}
    </Table>
  );
}

function pickOf(candidate: Candidate | undefined): ApiRequest['query'] {
  if (candidate === undefined) return {};
  if ('coupling' in candidate) return { coupling: candidate.coupling };
  const { chain, strands, smallTeeth, largeTeeth } = candidate;
  return { chain, strands, smallTeeth, largeTeeth };
}

interface Props {
  /** Null where nothing fits. */
  readonly candidate: Candidate | null;
  readonly source: DrawingSource;
  /** The reader may see the parts of each of these instead. */
  readonly alternatives?: readonly Candidate[];
  /** For a page that must not print before the parts are there. */
  readonly onPending?: (pending: boolean) => void;
}

/** A trial's parts are fetched apart from its answer. Once it is logged they are the decision's, as in the file. */
export function BillOfMaterials({ candidate: main, source, alternatives = [], onPending }: Props): VNode | null {
  const [chosenName, choose] = useState('');
  const chosen = alternatives.find((candidate) => candidateName(candidate) === chosenName);
  const query = pickOf(chosen);
  const logged = (id: string): ApiRequest => ({ path: `v1/decisions/${id}/parts`, query });
  const keptId = useKeptId(source);
  const id = source.id ?? keptId;
  const request = id ? logged(id) : { path: 'v1/parts', query, body: { kind: source.kind, request: source.request } };
  const { data: list, stale, error, pending, reload } = useFetch<PartsList>(main ? request : undefined);
  useEffect(() => onPending?.(pending), [pending]);
  if (main === null) return null;
  const [verdict, ...notes] = list?.notes ?? [];
  return (
    <section class="card bill" aria-busy={pending}>
      <header>
        <h2>{t('web.bill.title')}</h2>
        <div class="row centered screen-only">
          {alternatives.length > 0 && (
            <Select
              label={t('web.bill.of')}
              value={chosen ? chosenName : ''}
              options={[['', candidateName(main)], ...new Set(alternatives.map(candidateName))]}
              onChange={choose}
            />
          )}
          <DownloadButton format="csv" request={async () => logged(await decisionIdOf(source))} />
        </div>
      </header>
      {error && <ErrorNotice error={error} retry={reload} />}
      {list && !error && (
        <div class={stale ? 'stale' : undefined}>
          {list.verdict === 'rejected' && <p class="notice bad">{verdict}</p>}
          {chosen && <h3>{candidateName(list.candidate)}</h3>}
          <Lines list={list} />
          {notes.length > 0 && <p class="muted">{joinSentences(...notes)}</p>}
        </div>
      )}
    </section>
  );
}
