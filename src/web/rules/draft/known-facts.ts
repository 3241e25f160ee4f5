import type { Topic } from '../../../rulebook/schemas/topic.js';
import type { Fact } from '../../api/answers.js';
import { useEditor, type Editor } from './editor.js';
import { isObject, valueAt } from './places.js';

export type KnownFacts = ReadonlyMap<string, Omit<Fact, 'origin'>>;

/** Raw JSON may leave a file in any shape, and the other files must still be editable. */
export function entriesOf<K extends 'inputs' | 'lookups' | 'formulas' | 'checks'>(
  content: unknown,
  list: K,
): NonNullable<Topic[K]> {
  const entries = valueAt(content, [list]);
  return (Array.isArray(entries) && entries.every(isObject) ? entries : []) as NonNullable<Topic[K]>;
}

const remembered = new WeakMap<Editor, Map<string, KnownFacts>>();

function collect({ files, vocabulary }: Editor, subject: 'drive' | 'coupling'): KnownFacts {
  const known = new Map<string, Omit<Fact, 'origin'>>(vocabulary[subject].facts.map((fact) => [fact.name, fact]));
  for (const [file, content] of Object.entries(files)) {
    if (!file.startsWith(`rules/${subject}/`)) continue;
    const drafted = [
      ...entriesOf(content, 'inputs').map((input) => ({ ...input, name: input.fact ?? input.field })),
      ...entriesOf(content, 'lookups').map((lookup) => ({ ...lookup, name: lookup.fact })),
      ...entriesOf(content, 'formulas').map((formula) => ({ ...formula, name: formula.fact, type: 'number' as const })),
    ];
    for (const fact of drafted) known.set(fact.name, { ...known.get(fact.name), ...fact, label: String(fact.label) });
  }
  return new Map([...known].sort(([, a], [, b]) => a.label.localeCompare(b.label)));
}

/** The facts that a rule in this file may read, with those that only the draft declares, by label. */
export function knownFacts(editor: Editor, file: string): KnownFacts {
  const subject = file.startsWith('rules/coupling/') ? 'coupling' : 'drive';
  const bySubject = remembered.get(editor) ?? new Map<string, KnownFacts>();
  const facts = bySubject.get(subject) ?? collect(editor, subject);
  remembered.set(editor, bySubject.set(subject, facts));
  return facts;
}

export const useKnownFacts = (file: string): KnownFacts => knownFacts(useEditor(), file);
