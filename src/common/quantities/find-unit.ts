import { listOf, unitName, type Message } from '../messages/message.js';
import { say } from '../messages/say.js';
import { howToWrite, nameOfKind } from './kind-words.js';
import { describeValue, failure, quoted, type Reading } from './reading.js';
import { plainText } from './typography.js';
import { KINDS, kindOf } from './units.js';
import type { Unit, QuantityKind } from './unit.js';

/**
 * Normalizes a spelling: drops brackets, spaces, a final full stop and the marks that join two words. Any other hyphen
 * stays, because it is the exponent of min-1 or the trailing minus of "20-".
 */
function compact(spelling: string): string {
  return (plainText(spelling) ?? '?')
    .replace(/^\((.+)\)$|^\[(.+)\]$/, '$1$2')
    .replace(/(?<=[\p{L}\p{M}])[ .·*×_-]+(?=\p{L})/gu, '')
    .replace(/(?<=\p{L})(?:\.$|\.(?= ?\/)| ?\^)/gu, '')
    .replaceAll(' ', '');
}

const indexes = new WeakMap<QuantityKind, ReadonlyMap<string, readonly Unit[]>>();

/** Indexes a kind's units by spelling. It is built on first use, since most requests carry no unit. */
function spellingIndex(kind: QuantityKind): ReadonlyMap<string, readonly Unit[]> {
  const known = indexes.get(kind);
  if (known) return known;
  const index = new Map<string, Unit[]>();
  for (const unit of [kind.canonical, ...kind.others]) {
    for (const key of new Set([unit.symbol, ...unit.spellings].map((spelling) => compact(spelling).toLowerCase()))) {
      index.set(key, [...(index.get(key) ?? []), unit]);
    }
  }
  indexes.set(kind, index);
  return index;
}

const unitsWithSpelling = (key: string, kind: QuantityKind): readonly Unit[] =>
  spellingIndex(kind).get(key.toLowerCase()) ?? [];

/** Whether the text names no unit: it is empty, or it is "degrees" without a scale on a temperature. */
export function namesNoUnit(spelling: string, kind: QuantityKind): boolean {
  if (spelling.trim() === '') return true;
  const angle = kindOf('°');
  return kind === kindOf('°C') && unitsWithSpelling(compact(spelling), angle).includes(angle.canonical);
}

export function kindsWithUnit(spelling: string): QuantityKind[] {
  const key = compact(spelling);
  return KINDS.filter((kind) => unitsWithSpelling(key, kind).length > 0);
}

function whyNoUnit(spelling: string, kind: QuantityKind, matches: readonly Unit[], typed: Message): Message {
  if (matches.length > 1) {
    const symbols = matches.map(({ symbol }) => symbol);
    return say('units.ambiguous-case', { typed, units: listOf('or', symbols), unit: unitName(kind.canonical.symbol) });
  }
  const [actual] = kindsWithUnit(spelling);
  const wanted = { kind: nameOfKind(kind), advice: howToWrite(kind) };
  return actual
    ? say('units.wrong-kind', { typed, actual: nameOfKind(actual), ...wanted })
    : say('units.unknown', { unit: quoted(spelling), ...wanted });
}

/** Finds the unit of this kind that has the spelling. An error quotes `typed`, the value that the spelling is part of. */
export function findUnit(spelling: string, kind: QuantityKind, typed: unknown): Reading<Unit> {
  if (spelling === kind.canonical.symbol || namesNoUnit(spelling, kind)) return { value: kind.canonical };
  const key = compact(spelling);
  const units = unitsWithSpelling(key, kind);
  const unit = units.length === 1 ? units[0] : units.find(({ symbol }) => compact(symbol) === key);
  return unit ? { value: unit } : failure(() => whyNoUnit(spelling, kind, units, describeValue(typed)));
}
