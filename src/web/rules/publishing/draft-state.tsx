import type { VNode } from 'preact';
import type { DraftSummary } from '../../../authoring/drafts/schemas.js';
import { formatTimestamp } from '../../units/format.js';

export function DraftState({ draft, needsApproval }: { draft: DraftSummary; needsApproval: boolean }): VNode {
  const { state, approval, publishAt } = draft;
  return (
    <>
      {state === 'conflict' && <span class="badge warn">Has conflicts</span>}{' '}
      {state === 'failed' && <span class="badge bad">Did not take effect</span>}{' '}
      {approval && <span class="badge good">Approved by {approval.by}</span>}{' '}
      {!approval && needsApproval && <span class="badge">Not approved yet</span>}{' '}
      {publishAt && state !== 'failed' && <span class="badge info">Takes effect {formatTimestamp(publishAt)}</span>}
    </>
  );
}
