import type { VNode } from 'preact';
import { lastVisitLink, linkTo, route } from '../state/route.js';

export interface Tab {
  readonly path: string;
  readonly title: string;
  /** Such a page opens with the user's drive as it is now, and not as it was at the last visit. */
  readonly sharesDrive?: boolean;
}

export function Tabs({ label, tabs }: { label: string; tabs: readonly Tab[] }): VNode {
  const current = route.use().path;
  return (
    <nav class="tabs" aria-label={label}>
      {tabs.map(({ path, title, sharesDrive }) => (
        <a
          key={path}
          href={sharesDrive && path !== current ? linkTo(path) : lastVisitLink(path)}
          aria-current={path === current ? 'page' : undefined}
        >
          {title}
        </a>
      ))}
    </nav>
  );
}
