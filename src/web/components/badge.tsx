import type { VNode } from 'preact';
import { t } from '../language/text.js';

const BADGES = {
  accepted: ['good', '✓ '],
  rejected: ['bad', '✕ '],
  passed: ['good', '✓ '],
  reject: ['bad', '✕ '],
  warn: ['warn', '! '],
  note: ['info', ''],
  unknown: ['bad', '? '],
  'not-applicable': ['', ''],
  added: ['good', '+ '],
  removed: ['bad', '− '],
  changed: ['info', ''],
} as const;

export function Badge({ kind }: { kind: keyof typeof BADGES }): VNode {
  const [tone, sign] = BADGES[kind];
  return <span class={`badge ${tone}`}>{sign + t(`web.badge.${kind}`)}</span>;
}
