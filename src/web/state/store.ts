import { useLayoutEffect, useReducer } from 'preact/hooks';

/** A value that outlives the components that show it. */
interface Store<T> {
  get(): T;
  set(value: T): void;
  subscribe(listener: () => void): () => void;
  /** A hook: returns the value, and renders the calling component again when it changes. */
  use(): T;
}

export function createStore<T>(initial: T): Store<T> {
  let current = initial;
  const listeners = new Set<() => void>();
  const subscribe: Store<T>['subscribe'] = (listener) => {
    listeners.add(listener);
    return () => listeners.delete(listener);
  };
  return {
    subscribe,
    get: () => current,
    set(value): void {
      current = value;
      listeners.forEach((listener) => listener());
    },
    use(): T {
      const [, rerender] = useReducer<number, void>((count) => count + 1, 0);
      useLayoutEffect(() => subscribe(rerender), [subscribe]);
      return current;
    },
  };
}

export function persistentStore<T>(area: 'localStorage' | 'sessionStorage', name: string, fallback: T): Store<T> {
  const key = `pitchline.${name}`;
  const load = (): T => {
    try {
      return (JSON.parse(window[area].getItem(key) ?? 'null') as T | null) ?? fallback;
    } catch {
      return fallback;
    }
  };
  const store = createStore(load());

  // Changes from other tabs are adopted, so that no tab overwrites another's work.
  addEventListener('storage', (event) => event.key === key && store.set(load()));
  return {
    ...store,
    set(value): void {
      try {
        if (value === fallback) window[area].removeItem(key);
        else window[area].setItem(key, JSON.stringify(value));
      } catch {
        // Storage is full or blocked. The value still holds until the next reload.
      }
      store.set(value);
    },
  };
}
