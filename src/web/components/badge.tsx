import type { VNode } from 'preact';

const BADGES = {
  accepted: ['good', '✓ Accepted'],
  rejected: ['bad', '✕ Rejected'],
  passed: ['good', '✓ Passed'],
  reject: ['bad', '✕ Rejects'],
  warn: ['warn', '! Warning'],
  note: ['info', 'Note'],
  unknown: ['bad', '? Unknown'],
  'not-applicable': ['', 'Not applied'],
  added: ['good', '+ Added'],
  removed: ['bad', '− Removed'],
  changed: ['info', 'Changed'],
} as const;

export function Badge({ kind }: { kind: keyof typeof BADGES }): VNode {
  const [tone, text] = BADGES[kind];
  return <span class={`badge ${tone}`}>{text}</span>;
}
