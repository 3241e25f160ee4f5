import type { VNode } from 'preact';
import type { RulebookStatus as Status } from '../api/answers.js';
import { token } from '../api/client.js';
import { useFetch } from '../api/use-fetch.js';
import { Loaded, TokenForm } from './error-notice.js';

export function RequireToken({ title, children }: { title: string; children: (status: Status) => VNode }): VNode {
  const signedIn = token.use() !== '';
  const status = useFetch<Status>(signedIn ? { path: 'v1/rulebook/status' } : undefined);
  if (signedIn && !status.error) return <Loaded answer={status}>{children}</Loaded>;
  return (
    <section class="card stack narrow">
      <h1>{title}</h1>
      <p class="muted">
        This needs a token: a maintainer's to change rules, an auditor's to read. The service's{' '}
        <code>PITCHLINE_TOKEN</code> is a maintainer's. The browser forgets it when you close this tab.
      </p>
      {signedIn ? <Loaded answer={status}>{children}</Loaded> : <TokenForm />}
    </section>
  );
}
