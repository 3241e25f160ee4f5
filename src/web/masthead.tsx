import type { VNode } from 'preact';
import { token } from './api/client.js';
import mark from './mark.svg';
import { lastVisit, route } from './state/route.js';
import { useStore } from './state/store.js';
import { system } from './units/system.js';

const SECTIONS = [
  { path: 'drives', title: 'Select', holds: /^(drives|couplings|check|batch|rate|stages)$/ },
  { path: 'layout', title: 'Layout', holds: /^layout$/ },
  { path: 'rules', title: 'Rules', holds: /^rules/ },
  { path: 'audit', title: 'Audit', holds: /^(audit|decisions)/ },
];

export function sectionOf(path: string): (typeof SECTIONS)[number] | undefined {
  return SECTIONS.find(({ holds }) => holds.test(path));
}

export function Masthead(): VNode {
  const current = sectionOf(useStore(route).path);
  const shown = useStore(system);
  const signedIn = useStore(token) !== '';
  return (
    <header class="masthead">
      <a class="brand" href="#/drives">
        <img src={mark} alt="" width={26} height={26} />
        Pitchline
      </a>
      <nav aria-label="Sections">
        {SECTIONS.map((section) => (
          <a key={section.path} href={lastVisit(section.path)} aria-current={section === current ? 'page' : undefined}>
            {section.title}
          </a>
        ))}
        <a href="reference/">API</a>
      </nav>
      {signedIn && <button onClick={() => token.set('')}>Sign out</button>}
      <div class="segments" role="group" aria-label="Units">
        {(['metric', 'inch'] as const).map((one) => (
          <button key={one} aria-pressed={one === shown} onClick={() => system.set(one)}>
            {one === 'inch' ? 'Inch' : 'Metric'}
          </button>
        ))}
      </div>
    </header>
  );
}
