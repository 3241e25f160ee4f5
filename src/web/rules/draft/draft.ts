import type { DraftView } from '../../../authoring/drafts/schemas.js';
import type { Files } from '../../../rulebook/editing/places.js';
import { token } from '../../api/client.js';
import { createStore, savedStore } from '../../state/store.js';

/**
 * The draft that this tab has open. The service stores drafts; this copy lets unsaved edits survive a reload. The
 * member names are part of the format in sessionStorage.
 */
export interface OpenDraft {
  readonly files: Files;
  /** The revision on which `files` are based. */
  readonly base: string;
  /** The draft as the service last returned it. Undefined until the first save. */
  readonly kept?: DraftView;
  readonly unsaved: boolean;
  /** True for a draft that an edit created implicitly. It is discarded once all its edits are undone. */
  readonly casual?: boolean;
}

export const draft = savedStore<OpenDraft | null>('sessionStorage', 'open-draft', null);

/** Text from the JSON view that does not parse yet, and so cannot be part of the draft, by file. */
export const unparsed = savedStore<Readonly<Record<string, string | undefined>>>('localStorage', 'unparsed', {});

const STEPS_KEPT = 200;

interface Steps {
  readonly back: readonly Files[];
  readonly forth: readonly Files[];
  /** The group of the latest change. A further change in the same group joins the same undo step. */
  readonly stroke?: unknown;
}

export const steps = createStore<Steps>({ back: [], forth: [] });

export const forgetSteps = (): void => steps.set({ back: [], forth: [] });

interface Active {
  readonly revision: string;
  readonly files: Files;
}

let stepsRevision: string | undefined;

/** Clears the history when the active revision changes, since an undo would then revert what was published. */
export function keepStepsOf({ revision }: Active): void {
  if (revision !== stepsRevision) forgetSteps();
  stepsRevision = revision;
}

export const filesNow = (active: Active): Files => draft.get()?.files ?? active.files;

function put(active: Active, files: Files): void {
  draft.set({ ...(draft.get() ?? { base: active.revision, casual: true }), files, unsaved: true });
}

export function change(active: Active, files: Files, stroke?: unknown): void {
  const { back, stroke: latest } = steps.get();
  const goesOn = stroke !== undefined && stroke === latest;
  steps.set({ back: goesOn ? back : [...back.slice(1 - STEPS_KEPT), filesNow(active)], forth: [], stroke });
  put(active, files);
}

export function undo(active: Active): void {
  const { back, forth } = steps.get();
  const earlier = back.at(-1);
  if (!earlier) return;
  steps.set({ back: back.slice(0, -1), forth: [...forth, filesNow(active)] });
  put(active, earlier);
}

export function redo(active: Active): void {
  const { back, forth } = steps.get();
  const later = forth.at(-1);
  if (!later) return;
  steps.set({ back: [...back, filesNow(active)], forth: forth.slice(0, -1) });
  put(active, later);
}

export function cancel(active: Active, stroke: unknown): void {
  if (steps.get().stroke !== stroke) return;
  undo(active);
  steps.set({ ...steps.get(), forth: [] });
}

export function closeDraft(): void {
  draft.set(null);
  unparsed.set({});
  forgetSteps();
}

// Signing out closes a saved draft, so that the next user starts from the active rulebook.
token.subscribe(() => token.get() === '' && !draft.get()?.unsaved && closeDraft());
