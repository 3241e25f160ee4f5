import type { VNode } from 'preact';
import { SYSTEMS } from '../common/quantities/systems.js';
import { capitalize } from '../rulebook/editing/paths.js';
import { token } from './api/client.js';
import { SegmentedControl } from './components/controls.js';
import mark from './mark.svg';
import { lastVisitLink, route } from './state/route.js';
import { unitSystem } from './units/format.js';

const SECTIONS = [
  { path: 'drives', title: 'Select', pattern: /^(drives|couplings|check|batch|rate|stages)$/ },
  { path: 'layout', title: 'Layout', pattern: /^layout$/ },
  { path: 'rules', title: 'Rules', pattern: /^rules/ },
  { path: 'audit', title: 'Audit', pattern: /^(audit|decisions)/ },
];

export function sectionOf(path: string): (typeof SECTIONS)[number] | undefined {
  return SECTIONS.find(({ pattern }) => pattern.test(path));
}

export function AppHeader(): VNode {
  const current = sectionOf(route.use().path);
  const system = unitSystem.use();
  const signedIn = token.use() !== '';
  return (
    <header class="app-header row centered">
      <a class="brand" href="#/drives">
        <img src={mark} alt="" width={26} height={26} />
        Pitchline
      </a>
      <nav aria-label="Sections">
        {SECTIONS.map((section) => (
          <a
            key={section.path}
            href={lastVisitLink(section.path)}
            aria-current={section === current ? 'page' : undefined}
          >
            {section.title}
          </a>
        ))}
        <a href="reference/">API</a>
      </nav>
      {signedIn && <button onClick={() => token.set('')}>Sign out</button>}
      <SegmentedControl label="Units" value={system} options={SYSTEMS} textOf={capitalize} onChange={unitSystem.set} />
    </header>
  );
}
