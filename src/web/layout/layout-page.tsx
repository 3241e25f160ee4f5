import type { VNode } from 'preact';

export function LayoutPage(): VNode {
  return <h1>Layout</h1>;
}
