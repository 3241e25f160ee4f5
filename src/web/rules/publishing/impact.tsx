import type { VNode } from 'preact';
import type { Preview } from '../../../authoring/previews/preview.js';
import { countText } from '../../../common/quantities/quote.js';
import { SelectField } from '../../components/controls.js';
import { Paragraphs } from '../../components/lists.js';
import { Table } from '../../components/table.js';
import { linkTo } from '../../state/route.js';
import { formatTimestamp } from '../../units/format.js';
import { useEditor } from '../draft/editor.js';
import { fileLink } from '../links.js';

export const SAMPLE_SIZES = ['100', '500', '2000'] as const;

interface ScenariosProps extends Pick<Preview, 'newFailures'> {
  readonly report: NonNullable<Preview['scenarios']>;
}

const isListed = (id: string, failures: Preview['newFailures']): boolean =>
  failures.some(({ field }) => field === `scenario ${id}`);

export function Scenarios({ report, newFailures }: ScenariosProps): VNode {
  const { passed, failed, results, neverFailed } = report;
  const failuresToday = useEditor().status.scenarios.failures;
  const failing = results.filter(({ failures }) => failures.length > 0);
  return (
    <section class="card stack">
      <h2>
        Scenarios: {passed} pass, {failed} fail
      </h2>
      {failed > 0 && (
        <Table label="Failing scenarios" head={['Scenario', 'What no longer holds']}>
          {failing.map(({ id, file, failures }) => (
            <tr key={id}>
              <th scope="row">
                <a href={fileLink(file)}>{id}</a>{' '}
                {!isListed(id, newFailures) && (
                  <span class="badge">
                    {isListed(id, failuresToday) ? 'fails today too' : 'its product is removed'}
                  </span>
                )}
              </th>
              <td>
                <Paragraphs texts={failures} />
              </td>
            </tr>
          ))}
        </Table>
      )}
      {neverFailed.length > 0 && <p class="muted">No scenario makes these checks fail: {neverFailed.join(', ')}.</p>}
    </section>
  );
}

interface Props {
  readonly impact: NonNullable<Preview['decisions']>;
  readonly sampleSize: string;
  readonly onSampleSize: (sampleSize: string) => void;
}

export function PastDecisions({ impact: { examined, changed }, sampleSize, onSampleSize }: Props): VNode {
  return (
    <section class="card stack">
      <header>
        <h2>
          Past decisions: {changed.length} of {examined} would change
        </h2>
        <SelectField label="Try the latest" value={sampleSize} options={SAMPLE_SIZES} onChange={onSampleSize} />
      </header>
      {changed.length > 0 && (
        <Table label="Decisions that would change" head={['Decision', 'Answered', 'With the draft', 'Why']}>
          {changed.map(({ id, createdAt, reference, before, after, message }) => (
            <tr key={id}>
              <th scope="row">
                <a href={linkTo(`decisions/${id}`)}>{formatTimestamp(createdAt)}</a>
                <p>{reference}</p>
              </th>
              <td>{before}</td>
              <td>{after}</td>
              <td class="prose">{message}</td>
            </tr>
          ))}
        </Table>
      )}
    </section>
  );
}

export function RecallCount({ count }: { count: NonNullable<Preview['recall']> }): VNode {
  const { recalled, unjudged, examined, complete, archived, message } = count;
  return (
    <section class="card stack" data-level={recalled + unjudged > 0 ? 'warning' : undefined}>
      <h2>
        Recall: {!complete && 'at least '}
        {countText(recalled, 'decision')} would be recalled
      </h2>
      {message && <p>{message}</p>}
      <p class="muted">
        Judged again: {complete ? 'every decision in the log' : `the latest ${countText(examined, 'decision')}`}.{' '}
        {archived ? `Not looked at: ${countText(archived, 'decision')} in archives. ` : ''}A decision is recalled where
        the draft finds its drive or coupling overloaded.{' '}
        {recalled > 0 && (
          <>
            Once it is published, the <a href={linkTo('audit/recall')}>recall</a> lists them.
          </>
        )}
      </p>
    </section>
  );
}
