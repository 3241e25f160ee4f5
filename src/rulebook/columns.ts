import type { Facts, Value } from '../engine/operators.js';
import type { Fact } from './facts/declaration.js';
import type { Column } from './schemas/catalog.js';

/** A product's values in the columns of the maintainer's own. Each is named, though it may be missing. */
export function columnValues(product: object, columns: readonly Column[], factor = 1): Facts {
  const own = new Map<string, Value>(Object.entries(product));
  const valueIn = ({ fact, capacity }: Column): Value => {
    const value = own.get(fact);
    return capacity && typeof value === 'number' ? value * factor : value;
  };
  return Object.fromEntries(columns.map((column) => [column.fact, valueIn(column)]));
}

export function columnFact({ fact, label, type, unit, internal, whenMissing }: Column): Fact {
  const lacking = whenMissing ?? `the catalog has nothing under "${label}" for this product`;
  return { name: fact, origin: 'catalog', label, type, unit, internal, whenMissing: lacking };
}
