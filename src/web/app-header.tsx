import type { VNode } from 'preact';
import { SYSTEMS } from '../common/quantities/systems.js';
import { capitalize } from '../rulebook/editing/paths.js';
import { token } from './api/client.js';
import { SegmentedControl } from './components/controls.js';
import mark from './mark.svg';
import { lastVisitLink, route } from './state/route.js';
import { unitSystem } from './units/format.js';

const SECTIONS = [
  { path: 'drives', title: 'Select' },
  { path: 'layout', title: 'Layout' },
  { path: 'rules', title: 'Rules' },
  { path: 'audit', title: 'Audit' },
] as const;
export type Section = (typeof SECTIONS)[number]['title'];

export function AppHeader({ current }: { current?: Section }): VNode {
  // The links follow each change of the URL.
  route.use();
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
            aria-current={section.title === current ? 'page' : undefined}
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
