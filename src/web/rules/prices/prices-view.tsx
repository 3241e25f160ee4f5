import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { countText } from '../../../common/quantities/quote.js';
import type { PriceEntry } from '../../../store/store.js';
import { useFetch } from '../../api/use-fetch.js';
import { DownloadButton } from '../../components/download-button.js';
import { Loaded } from '../../components/error-notice.js';
import { Pager } from '../../components/pager.js';
import { formatTimestamp, shortRevision } from '../../units/format.js';
import { useEditor } from '../draft/editor.js';
import { MessageList } from '../publishing/history-view.js';
import { PriceUpload } from './price-upload.js';

function Entry({ entry, isLatest }: { entry: PriceEntry; isLatest: boolean }): VNode {
  const { number, version, createdAt, author, comment, parts, currency, accepted } = entry;
  return (
    <article class="rule stack" aria-label={`Price list ${number}`}>
      <header class="row centered">
        <div class="grow">
          <h3>
            {number}. {comment || 'No comment'} {isLatest && <span class="badge good">In force</span>}
          </h3>
          <p class="muted">
            <code title={version}>{shortRevision(version)}</code> {countText(parts, 'part')} in {currency}, uploaded by{' '}
            {author}, {formatTimestamp(createdAt)}
          </p>
        </div>
        <DownloadButton
          request={() => Promise.resolve({ path: 'v1/prices', query: { version } })}
          format="csv"
          text="Download CSV"
        />
      </header>
      <MessageList title="Accepted" lines={accepted} />
    </article>
  );
}

export function PricesView(): VNode {
  const { canEdit } = useEditor();
  const [cursors, setCursors] = useState<number[]>([]);
  const query = { before: cursors.at(-1) };
  const answer = useFetch<{ entries: PriceEntry[]; next?: number }>({ path: 'v1/prices/history', query });
  return (
    <div class="stack page">
      {canEdit && <PriceUpload onUpload={answer.reload} />}
      <section class="card">
        <h2>Price lists</h2>
        <Loaded answer={answer}>
          {({ entries }) => (
            <div class="rule-list">
              {entries.length === 0 && <p class="muted">No price list has been uploaded yet.</p>}
              {entries.map((entry, index) => (
                <Entry key={entry.number} entry={entry} isLatest={index === 0 && cursors.length === 0} />
              ))}
            </div>
          )}
        </Loaded>
        <Pager cursors={cursors} next={answer.data?.next} onChange={(next) => answer.pending || setCursors(next)} />
      </section>
    </div>
  );
}
