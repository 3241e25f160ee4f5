import { createStore } from './store.js';

export type Values = Readonly<Record<string, string>>;

interface Route {
  readonly path: string;
  /** Undefined where the address has no question mark, which differs from a form that was emptied. */
  readonly query?: Values;
  /** False for the address that the page was opened on. */
  readonly followed: boolean;
}

const visits = new Map<string, string>();

function readAddress(followed: boolean): Route {
  const [, named, search] = /^#?\/?([^?]*)(?:\?(.*))?$/s.exec(location.hash) ?? [];
  const path = named || 'drives';
  const query = search === undefined ? undefined : Object.fromEntries(new URLSearchParams(search));
  visits.set(path, linkTo(path, query));
  return { path, query, followed };
}

export const route = createStore(readAddress(false));
addEventListener('hashchange', () => route.set(readAddress(true)));

export function linkTo(path: string, query?: Values): string {
  if (query === undefined) return `#/${path}`;
  return `#/${path}?${new URLSearchParams(Object.entries(query).filter(([, value]) => value !== '')).toString()}`;
}

/** A link to a page as the user left it. */
export const lastVisit = (path: string): string => visits.get(path) ?? linkTo(path);

/** Changes the address without a new entry in the browser's history. */
export function replaceQuery(query?: Values): void {
  history.replaceState(null, '', linkTo(route.get().path, query));
  route.set(readAddress(true));
}
