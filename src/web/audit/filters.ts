import type { ApiError } from '../api/client.js';
import { messagesFor, labelsOf } from '../api/field-errors.js';
import { fieldBinder } from '../components/controls.js';
import type { FormValues } from '../state/route.js';

const LABELS = {
  text: 'Part of a reference',
  reference: 'Reference',
  chain: 'Chain',
  coupling: 'Coupling',
  rule: 'Rejected by rule',
  kind: 'Kind',
  accepted: 'Verdict at the time',
  caller: 'Asked by',
  ordered: 'Orders',
  alternatives: 'Alternatives',
  from: 'From (UTC)',
  to: 'To (UTC)',
  revision: 'Revision',
};

export const filterLabel = labelsOf(Object.entries(LABELS).map(([field, label]) => ({ field, label })));

/** Returns a function that gives the control of one filter of the log its label, its value and its errors. */
export function filterBinder(filter: FormValues, onChange: (filter: FormValues) => void, error?: ApiError) {
  const bind = fieldBinder(filter, onChange);
  return (name: keyof typeof LABELS): ReturnType<typeof bind> & { label: string; errors: string[] } => ({
    ...bind(name),
    label: LABELS[name],
    errors: messagesFor(name, error?.errors ?? [], filterLabel),
  });
}
