import type { BatchKind } from '../../decisions/batches/kinds.js';
import type { Vocabulary } from '../../rulebook/vocabulary.js';
import type { Terms } from '../api/answers.js';
import { labelsOf, withLabels, type LabelOf } from '../api/field-errors.js';
import { SHEET_LABELS } from '../components/sheet-picker.js';
import { GEARBOX } from './mapping.js';

export type Fields = Terms['inputs'];

/** The fields that a column of this kind of list may give. */
export function listFields({ drive, coupling, fixedParts }: Vocabulary, kind: BatchKind): Fields {
  if (kind === 'couplings') return coupling.inputs;
  return [...drive.inputs, ...drive.parts.filter(({ field }) => fixedParts && field !== 'links')];
}

export function listLabels(fields: Fields): LabelOf {
  const labelOf = labelsOf([...fields, ...SHEET_LABELS, { field: GEARBOX, label: 'Gearbox ratio' }]);
  return (name) => (name.startsWith('mapping') ? name.replace('mapping', 'Your answers') : labelOf(name));
}

/** The last sentence of a question tells a program how to answer it. The page has controls for that. */
const HOW_TO_MAP = / Map (?:"[^"]*"|\S+) to (?:a field|")(?!.* Map ).*\.$/;

/** Rewords a message of the service about a list for the page. */
export function onScreen(message: string, labelOf: LabelOf): string {
  const quoted = (field: string): string => (labelOf(field) ? `"${labelOf(field)}"` : field);
  const plain = message
    .replace(HOW_TO_MAP, '')
    .replace(/(?<=no heading for )[^.]+/, (list) => list.replace(/\w+/g, quoted));
  return withLabels(plain, labelOf)
    .replace(/map it to "([\w.]+)"\.$/, (_, field: string) => `choose ${quoted(field)} for it.`)
    .replace(/as the mapping says\.$/, 'as you answered.');
}
