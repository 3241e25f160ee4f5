/** Text that is typed but not yet part of a draft. The browser keeps it for that draft until it is used or dropped. */
import { withValue } from '../../../rulebook/editing/paths.js';
import { persistentStore } from '../../state/store.js';
import { draft } from './draft.js';

export interface TypedText {
  readonly text: string;
  /** The value that it was typed over. Against this, other people's later changes are told from the user's. */
  readonly base?: unknown;
}

/** By the name of a form's field, or of the file in whose JSON view it was typed. */
type TypedTexts = Readonly<Partial<Record<string, TypedText>>>;

/** By the id of the draft, which is empty while the service has none. */
const store = persistentStore<Partial<Record<string, TypedTexts>>>('localStorage', 'typed-text', {});

const isFile = (name: string): boolean => name.endsWith('.json');

function setTexts(draftId: string, texts: TypedTexts): void {
  store.set(withValue(store.get(), [draftId], Object.keys(texts).length > 0 ? texts : undefined));
}

export function setTypedText(name: string, typed: TypedText | undefined): void {
  const draftId = draft.get()?.kept?.id ?? '';
  setTexts(draftId, withValue(store.get()[draftId] ?? {}, [name], typed));
}

export const useTypedTexts = (): TypedTexts => store.use()[draft.use()?.kept?.id ?? ''] ?? {};

/** A problem for each file whose JSON view holds text that the draft does not have. */
export const useTypedProblems = (): { file: string; message: string }[] =>
  Object.keys(useTypedTexts())
    .filter(isFile)
    .map((file) => ({ file, message: 'What was last typed in the JSON view is not in the draft yet.' }));

export const dropTypedTexts = (draftId: string = ''): void => setTexts(draftId, {});

/** Hands typed JSON on when the open draft gets or loses its id. A comment is of no use for another draft. */
export function carryTypedJson(from: string, to: string): void {
  const carried = Object.entries(store.get()[from] ?? {}).filter(([name]) => isFile(name));
  dropTypedTexts(from);
  setTexts(to, { ...store.get()[to], ...Object.fromEntries(carried) });
}

/** Releases up to 1.2 kept JSON without its base, so every value in which it differs counts as a conflict. */
const legacyJson = persistentStore<Record<string, string> | null>('localStorage', 'unparsed', null);

export function migrateLegacyJson(): void {
  for (const [file, text] of Object.entries(legacyJson.get() ?? {})) setTypedText(file, { text });
  legacyJson.set(null);
}
