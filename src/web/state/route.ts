import { createStore } from './store.js';

export type Values = Readonly<Record<string, string>>;

interface Route {
  readonly path: string;
  /** Undefined if the URL has no question mark, which differs from a form that the user has emptied. */
  readonly query?: Values;
  /** False for the URL on which the app was loaded. */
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

/** Links to a page with the query that it had when the user left it. */
export const lastVisit = (path: string): string => visits.get(path) ?? linkTo(path);

/** Changes the URL's query without adding an entry to the browser's history. */
export function replaceQuery(query?: Values): void {
  history.replaceState(null, '', linkTo(route.get().path, query));
  route.set(readAddress(true));
}
