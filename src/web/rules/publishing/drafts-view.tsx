import type { VNode } from 'preact';
import type { DraftSummary } from '../../../authoring/drafts/schemas.js';
import { useFetch } from '../../api/use-fetch.js';
import { Loaded } from '../../components/error-notice.js';
import { Table } from '../../components/table.js';
import { useAction } from '../../components/use-action.js';
import { linkTo } from '../../state/route.js';
import { formatTimestamp } from '../../units/format.js';
import { useEditor } from '../draft/editor.js';
import { openDraft } from '../draft/sync.js';
import { DraftState } from './draft-card.js';

export function DraftsView({ openId }: { openId?: string }): VNode {
  const { canEdit } = useEditor();
  const answer = useFetch<{ approval: boolean; drafts: DraftSummary[] }>({ path: 'v1/drafts' });
  const { run, errorNotice } = useAction();
  return (
    <section class="card stack">
      <header>
        <h2>Drafts</h2>
        {openId && (
          <button onClick={() => run(() => openDraft().then(() => (location.hash = '#/rules')))}>
            {canEdit ? 'Begin another from the active rulebook' : 'Back to the active rulebook'}
          </button>
        )}
      </header>
      {errorNotice}
      <Loaded answer={answer}>
        {({ approval, drafts }) =>
          drafts.length === 0 ? (
            <p class="muted">There are none. Any edit to the rules or the catalog begins one.</p>
          ) : (
            <Table label="Drafts" head={['Name', 'Author', 'Last changed', 'State']}>
              {drafts.map((draft) => (
                <tr key={draft.id}>
                  <th scope="row">
                    <a href={linkTo('rules', { draft: draft.id })}>{draft.name}</a>{' '}
                    {draft.id === openId && <span class="badge info">open here</span>}
                    <p class="muted">{draft.comment}</p>
                  </th>
                  <td>{draft.author}</td>
                  <td>{formatTimestamp(draft.updatedAt)}</td>
                  <td>
                    <DraftState draft={draft} needsApproval={approval} />
                  </td>
                </tr>
              ))}
            </Table>
          )
        }
      </Loaded>
    </section>
  );
}
