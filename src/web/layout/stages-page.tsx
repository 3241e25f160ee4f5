import type { VNode } from 'preact';

export function StagesPage(): VNode {
  return <h1>Stages</h1>;
}
