import { createStore } from './store.js';

export type FormValues = Readonly<Record<string, string>>;

interface Route {
  readonly path: string;
  /** Undefined if the URL has no question mark, which differs from a form that the user has emptied. */
  readonly query?: FormValues;
  /** False for the URL on which the app was loaded. */
  readonly navigated: boolean;
}

const lastVisits = new Map<string, string>();

function parseLocation(navigated: boolean): Route {
  const [, hashPath, search] = /^#?\/?([^?]*)(?:\?(.*))?$/s.exec(location.hash) ?? [];
  const path = hashPath || 'drives';
  const query = search === undefined ? undefined : Object.fromEntries(new URLSearchParams(search));
  lastVisits.set(path, linkTo(path, query));
  return { path, query, navigated };
}

export const route = createStore(parseLocation(false));
addEventListener('hashchange', () => route.set(parseLocation(true)));

export function filledValues(values: FormValues): FormValues {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== ''));
}

export function linkTo(path: string, query?: FormValues): string {
  if (query === undefined) return `#/${path}`;
  return `#/${path}?${new URLSearchParams(filledValues(query)).toString()}`;
}

/** Links to a page with the query that it had when the user left it. */
export const lastVisitLink = (path: string): string => lastVisits.get(path) ?? linkTo(path);

/** Changes the URL's query without adding an entry to the browser's history. */
export function replaceQuery(query?: FormValues): void {
  history.replaceState(null, '', linkTo(route.get().path, query));
  route.set(parseLocation(true));
}
