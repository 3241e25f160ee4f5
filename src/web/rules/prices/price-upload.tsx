import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { PriceChanges, UploadedPrices } from '../../../authoring/prices/schemas.js';
import { countText } from '../../../common/quantities/quote.js';
import { CHANGE_TITLES, describePrice } from '../../../rulebook/editing/price-wording.js';
import { fetchJson, toApiError, type ApiRequest } from '../../api/client.js';
import { TextField } from '../../components/controls.js';
import { BulletList } from '../../components/lists.js';
import { SheetPicker, type PickedSheet } from '../../components/sheet-picker.js';
import { Table } from '../../components/table.js';
import { useAction } from '../../components/use-action.js';
import { useAcceptance } from '../publishing/acceptance.js';

const MAX_EXPANDED_PARTS = 10;

function ChangeList({ title, count, parts }: PriceChanges['added'] & { title: string }): VNode {
  const hasPrices = parts.some(({ before, after }) => before ?? after);
  return (
    <details open={count <= MAX_EXPANDED_PARTS}>
      <summary>
        {title}: {count}
      </summary>
      {hasPrices ? (
        <Table label={title} head={['Part number', 'Before', 'After']}>
          {parts.map(({ partNumber, before, after }) => (
            <tr key={partNumber}>
              <th scope="row">{partNumber}</th>
              <td>{before ? describePrice(before) : '–'}</td>
              <td>{after ? describePrice(after) : '–'}</td>
            </tr>
          ))}
        </Table>
      ) : (
        <p>{parts.map(({ partNumber }) => partNumber).join(', ')}</p>
      )}
      {count > parts.length && <p class="muted">And {count - parts.length} more.</p>}
    </details>
  );
}

function Report({ report }: { report: UploadedPrices }): VNode {
  const { version, previous, entry, parts, currency, changes, questions, notes } = report;
  const state = entry
    ? 'It is in force now.'
    : version === previous
      ? 'It is in force already.'
      : 'Nothing is stored yet.';
  return (
    <>
      <p class={entry ? 'notice good' : 'notice info'} role="status">
        The list has {countText(parts, 'part')}, in {currency}. {state}
      </p>
      {Object.entries(CHANGE_TITLES).map(([kind, title]) => {
        const change = changes[kind as keyof PriceChanges];
        return change.count > 0 && <ChangeList key={kind} title={title} {...change} />;
      })}
      <details>
        <summary>How the file was read</summary>
        <BulletList items={notes} />
      </details>
      {!entry && questions.length > 0 && (
        <div class="notice warn">
          <BulletList items={questions.map(({ message }) => message)} />
        </div>
      )}
    </>
  );
}

/** Reads "C=price; every row=currency:EUR", the form in which the service's questions suggest their answers. */
function mappingOf(answers: string): string | undefined {
  const pairs = answers.split(';').filter((answer) => answer.trim() !== '');
  const entries = pairs.map((answer, index) => {
    const [key = '', value = ''] = answer.replaceAll('"', '').split(/=(?!.*=)/);
    return [/^\s*every row\s*$/i.test(key) ? `every row ${index + 1}` : key, value];
  });
  return entries.length > 0 ? JSON.stringify(Object.fromEntries(entries)) : undefined;
}

/** A picked file is tried first, so that its changes are seen before it replaces the list. */
export function PriceUpload({ onUpload }: { onUpload: () => void }): VNode {
  const [sheet, setSheet] = useState<PickedSheet>();
  const [answers, setAnswers] = useState('');
  const [comment, setComment] = useState('');
  const [tried, setTried] = useState<{ request: ApiRequest; report: UploadedPrices }>();
  const { run, busy, error, errorNotice } = useAction();
  const { isAccepted, accept, checkbox } = useAcceptance(
    tried?.report.digest ?? '',
    tried?.report.questions.length ?? 0,
    0,
  );

  const send = async (request: ApiRequest, query: ApiRequest['query']): Promise<void> =>
    setTried({ request, report: await fetchJson({ ...request, query: { ...request.query, ...query } }) });
  const tryFile = ({ body, query }: PickedSheet): void =>
    run(() => {
      setSheet({ body, query });
      setTried(undefined);
      return send(
        { path: 'v1/prices', method: 'PUT', body, query: { ...query, mapping: mappingOf(answers) } },
        { trial: true },
      );
    });
  const upload = async (request: ApiRequest): Promise<void> => {
    try {
      await send(request, { accept, comment });
    } catch (thrown) {
      // Another upload may have changed the questions.
      if (toApiError(thrown).problem.digest) await send(request, { trial: true });
      throw thrown;
    } finally {
      onUpload();
    }
  };
  const isNew = tried && !tried.report.entry && tried.report.version !== tried.report.previous;
  return (
    <section class="card stack" aria-busy={busy}>
      <h2>Upload a price list</h2>
      <p class="muted">
        A CSV or xlsx file with the columns partNumber, price, currency, per (each, link or m) and optionally available.
        It replaces the whole list. Other columns, such as costs, are not kept.
      </p>
      <div inert={busy}>
        <SheetPicker label="Price list" errors={error?.errors} onPick={tryFile} />
      </div>
      {errorNotice}
      {sheet && (error?.status === 422 || answers !== '') && (
        <div class="row">
          <TextField
            label="Answers, with ; between them"
            placeholder="C=price; every row=currency:EUR"
            value={answers}
            onChange={setAnswers}
          />
          <button disabled={busy} onClick={() => tryFile(sheet)}>
            Read it again
          </button>
        </div>
      )}
      {tried && <Report report={tried.report} />}
      {isNew && checkbox}
      {isNew && (
        <div class="row">
          <TextField label="Comment, for the history" value={comment} onChange={setComment} />
          <button class="primary" disabled={busy || !isAccepted} onClick={() => run(() => upload(tried.request))}>
            Use these prices
          </button>
        </div>
      )}
    </section>
  );
}
