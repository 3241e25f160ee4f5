import type { VNode } from 'preact';

export function RecallPage(): VNode {
  return <h1>Recall</h1>;
}
