import type { VNode } from 'preact';
import type { Vocabulary } from '../../rulebook/vocabulary.js';
import { Choice } from '../parts/choice.js';
import { TextBox } from '../parts/text-box.js';
import type { Values } from '../state/route.js';
import { KIND_NAMES } from './stored-decision.js';

interface Props {
  readonly filter: Values;
  readonly checks: Vocabulary['drive']['checks'];
  readonly onChange: (filter: Values) => void;
}

const ANY = ['', 'Any'] as const;

export function AuditFilters({ filter, checks, onChange }: Props): VNode {
  const bound = (name: string): { value: string; onChange: (value: string) => void } => ({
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
      <TextBox label="Part of a reference" placeholder="In any case" {...bound('text')} />
      <TextBox label="Reference" placeholder="Whole, with case" {...bound('reference')} />
      <TextBox label="Chain" {...bound('chain')} />
      <TextBox label="Coupling" {...bound('coupling')} />
      <Choice label="Rejected by rule" options={[ANY, ...[...rules].filter(Boolean).sort()]} {...bound('rule')} />
      <Choice label="Kind" options={[ANY, ...Object.entries(KIND_NAMES)]} {...bound('kind')} />
      <TextBox label="From (UTC)" kind="date" {...bound('from')} />
      <TextBox label="To (UTC)" kind="date" {...bound('to')} />
      <TextBox label="Revision" placeholder="All 32 digits" {...bound('revision')} />
    </div>
  );
}
