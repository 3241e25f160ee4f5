import type { VNode } from 'preact';
import type { Vocabulary } from '../../rulebook/vocabulary.js';
import { SelectField } from '../components/select-field.js';
import { TextField } from '../components/text-field.js';
import type { FormValues } from '../state/route.js';
import { KIND_NAMES } from './stored-decision.js';

interface Props {
  readonly filter: FormValues;
  readonly checks: Vocabulary['drive']['checks'];
  readonly onChange: (filter: FormValues) => void;
}

const ANY = ['', 'Any'] as const;

export function AuditFilters({ filter, checks, onChange }: Props): VNode {
  const bind = (name: string): { value: string; onChange: (value: string) => void } => ({
    value: filter[name] ?? '',
    onChange: (value) => onChange({ ...filter, [name]: value }),
  });
  // The filter may name a rule that the active revision no longer has, since old decisions still refer to it.
  const rules = new Set([
    ...checks.filter(({ severity }) => severity === 'reject').map(({ id }) => id),
    filter.rule ?? '',
  ]);
  return (
    <div class="filters" role="search">
      <TextField label="Part of a reference" placeholder="In any case" {...bind('text')} />
      <TextField label="Reference" placeholder="Whole, with case" {...bind('reference')} />
      <TextField label="Chain" {...bind('chain')} />
      <TextField label="Coupling" {...bind('coupling')} />
      <SelectField label="Rejected by rule" options={[ANY, ...[...rules].filter(Boolean).sort()]} {...bind('rule')} />
      <SelectField label="Kind" options={[ANY, ...Object.entries(KIND_NAMES)]} {...bind('kind')} />
      <TextField label="From (UTC)" type="date" {...bind('from')} />
      <TextField label="To (UTC)" type="date" {...bind('to')} />
      <TextField label="Revision" placeholder="All 32 digits" {...bind('revision')} />
    </div>
  );
}
