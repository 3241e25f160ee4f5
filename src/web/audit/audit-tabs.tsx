import type { VNode } from 'preact';
import { Tabs } from '../components/tabs.js';

const TABS = [
  { path: 'audit', title: 'Decisions' },
  { path: 'audit/recall', title: 'Recall' },
];

export const AuditTabs = (): VNode => <Tabs label="What to audit" tabs={TABS} />;
