import type { VNode } from 'preact';
import { lastVisitLink, route } from '../state/route.js';

export function Tabs({ label, tabs }: { label: string; tabs: readonly { path: string; title: string }[] }): VNode {
  const current = route.use().path;
  return (
    <nav class="tabs" aria-label={label}>
      {tabs.map(({ path, title }) => (
        <a key={path} href={lastVisitLink(path)} aria-current={path === current ? 'page' : undefined}>
          {title}
        </a>
      ))}
    </nav>
  );
}
