import type { Facts, Value } from '../../engine/operators.js';
import type { Fact } from '../facts/fact.js';
import type { Column } from '../schemas/catalog.js';

/** Products got these members after firms could declare columns. A column of such a name keeps it, and its meaning. */
const LATER_MEMBERS: Readonly<Record<string, readonly string[]>> = {
  chains: ['partNumber', 'connectingLinkPartNumber', 'offsetLinkPartNumber'],
  couplings: ['partNumber', 'maker', 'availability'],
};

/** A product without the values of those columns, so that nothing takes them for the members of the same name. */
export function withoutNamesakes<P extends object>(
  product: P,
  list: string,
  columns: readonly { fact?: unknown }[],
): P {
  const isNamesake = (name: string): boolean =>
    !!LATER_MEMBERS[list]?.includes(name) && columns.some(({ fact }) => fact === name);
  return Object.fromEntries(Object.entries(product).filter(([name]) => !isNamesake(name))) as P;
}

/** A product's values in the catalog's custom columns. Every column gets a key, even where its value is missing. */
export function columnValues(product: object, columns: readonly Column[], factor = 1): Facts {
  const members = new Map<string, Value>(Object.entries(product));
  const valueIn = ({ fact, capacity }: Column): Value => {
    const value = members.get(fact);
    return capacity && typeof value === 'number' ? value * factor : value;
  };
  return Object.fromEntries(columns.map((column) => [column.fact, valueIn(column)]));
}

export function columnFact({ fact, label, type, unit, internal, whenMissing }: Column): Fact {
  const reason = whenMissing ?? `the catalog has nothing under "${label}" for this product`;
  return { name: fact, origin: 'catalog', label, type, unit, internal, confidential: internal, whenMissing: reason };
}
