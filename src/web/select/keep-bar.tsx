import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Decision } from '../../decisions/decision.js';
import { ask } from '../api/client.js';
import { useAction } from '../api/use-action.js';
import { Failure } from '../parts/failure.js';
import { linkTo } from '../state/route.js';
import { createStore, useStore } from '../state/store.js';
import { shortRevision } from '../units/format.js';
import { TASKS } from './tasks.js';

/** The decision ids logged in this visit, so that keeping, sharing and printing one result log only one decision. */
const kept = createStore<Readonly<Record<string, string>>>({});

const keyOf = ({ kind, revision, request }: Decision): string => JSON.stringify([kind, revision, request]);

interface Props {
  readonly trial: Decision;
  /** False while the form differs from the request that produced the trial. */
  readonly current: boolean;
  readonly onOutdated: () => void;
}

export function KeepBar({ trial, current, onOutdated }: Props): VNode {
  const id = useStore(kept)[keyOf(trial)];
  const [shared, setShared] = useState<{ id: string; address: string; copied: boolean }>();
  const { run, error } = useAction();

  async function keep(): Promise<string> {
    if (id !== undefined) return id;
    const decision = await ask<Decision & { id: string }>({ path: TASKS[trial.kind].endpoint, body: trial.request });
    kept.set({ ...kept.get(), [keyOf(decision)]: decision.id });
    if (decision.revision !== trial.revision) onOutdated();
    return decision.id;
  }

  async function share(): Promise<void> {
    const logged = await keep();
    const address = new URL(linkTo(`decisions/${logged}`), location.href).href;
    setShared({ id: logged, address, copied: false });
    // Only a secure origin has a clipboard, and writing may be denied. The link is shown on the page either way.
    const copied = await navigator.clipboard?.writeText(address).then(
      () => true,
      () => false,
    );
    setShared({ id: logged, address, copied });
  }

  async function print(): Promise<void> {
    location.hash = linkTo(`decisions/${await keep()}/datasheet`, { print: 'now' });
  }

  return (
    <div class="keep-bar">
      <p class="muted grow" role="status">
        {id === undefined ? (
          'Trial, not logged'
        ) : (
          <>
            Kept as decision <a href={linkTo(`decisions/${id}`)}>{id}</a>
          </>
        )}{' '}
        · revision <code>{shortRevision(trial.revision)}</code>
      </p>
      <div class="row">
        <button class="primary" disabled={!current} onClick={() => run(keep)}>
          {id === undefined ? 'Keep' : '✓ Kept'}
        </button>
        <button disabled={!current} onClick={() => run(share)}>
          Share
        </button>
        <button disabled={!current} onClick={() => run(print)}>
          Print datasheet
        </button>
      </div>
      {shared && shared.id === id && (
        <label class="field whole">
          <span>{shared.copied ? 'Link to this decision, copied' : 'Link to this decision'}</span>
          <input readOnly value={shared.address} onFocus={(event) => event.currentTarget.select()} />
        </label>
      )}
      <Failure error={error} />
    </div>
  );
}
