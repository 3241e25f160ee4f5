/** Finds the reader's language, fetches its texts, and keeps the renderer in step with the page and the units. */
import type { LanguageTexts } from '../../common/messages/renderer.js';
import { fetchJson, toApiError, token } from '../api/client.js';
import { route } from '../state/route.js';
import { createStore, persistentStore } from '../state/store.js';
import { unitSystem } from '../units/format.js';
import { renderer, rendererOf } from './text.js';

interface Texts extends LanguageTexts {
  readonly languages: readonly { readonly tag: string; readonly name: string }[];
}

const BROWSER_LANGUAGE = 'auto';

const remembered = persistentStore<string>('localStorage', 'language', BROWSER_LANGUAGE);

/** Undefined until the service has answered. The app is English meanwhile. */
export const texts = createStore<Texts | undefined>(undefined);

/** The renderer for the header, which is in the reader's language on every page. */
export const headerRenderer = createStore(rendererOf());

/** The pages for maintainers and auditors. */
const isEnglishPage = (path: string): boolean => /^(?:rules|audit)(?:\/|$)/.test(path);

function updateRenderer(): void {
  const own = headerRenderer.get();
  const next = isEnglishPage(route.get().path) && own.language !== 'en' ? rendererOf(undefined, own.units) : own;
  if (next !== renderer.get()) renderer.set(next);
}

function updateRenderers(): void {
  headerRenderer.set(rendererOf(texts.get(), unitSystem.get()));
  document.documentElement.lang = headerRenderer.get().language;
  updateRenderer();
}

let loading: AbortController | undefined;

/** Takes the first of these that the service has: a link's language, the remembered one, and the browser's. */
async function load(): Promise<void> {
  loading?.abort();
  const { signal } = (loading = new AbortController());
  const linked = new URLSearchParams(location.search).get('lang');
  for (const lang of new Set([linked || remembered.get(), remembered.get(), BROWSER_LANGUAGE])) {
    try {
      return texts.set(await fetchJson<Texts>({ path: 'v1/messages', query: { lang } }, signal));
    } catch (error) {
      if (signal.aborted || toApiError(error).isRetryable) break;
    }
  }
  // The switch goes back to the language on show.
  texts.set(texts.get());
}

export function chooseLanguage(tag: string): void {
  const url = new URL(location.href);
  url.searchParams.delete('lang');
  history.replaceState(null, '', url);
  remembered.set(tag);
}

/** Resolves when the first page can be shown in its language. */
export function startLanguage(): Promise<void> {
  updateRenderers();
  texts.subscribe(updateRenderers);
  unitSystem.subscribe(updateRenderers);
  route.subscribe(updateRenderer);
  remembered.subscribe(() => void load());
  // A private service sends the rulebook's translations only with a token.
  token.subscribe(() => void load());
  return load();
}
