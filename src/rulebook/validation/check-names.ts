/** Checks of single names, which the other validation steps share. */
import { distance } from 'fastest-levenshtein';
import { didYouMean } from '../../common/quantities/names.js';
import type { KnownFacts } from '../facts/fact.js';
import { placeholdersIn } from '../../common/messages/placeholders.js';
import { problem, type Place, type Placed, type Problem } from '../problem.js';

/** Reports a name that is not among `names`. `what` is the noun for the message, such as "chain". */
export function checkName(what: string, name: string, names: Iterable<string>, at: Place): Problem[] {
  const known = [...names];
  return known.includes(name) ? [] : [problem(at, `There is no ${what} "${name}".${didYouMean(name, known)}`)];
}

const UNIT_ENDING = /(Mm|M|Kn|Kw|Nm|Rpm|Deg|C|Kg|Percent|MPerMin)$/;

export function checkFactName(name: string, facts: KnownFacts, at: Place): Problem[] {
  if (facts.has(name)) return [];
  // Suggest only for a typo or a missing unit suffix. A fact that merely sounds alike would be valid, yet wrong.
  const typed = name.toLowerCase();
  const near = [...facts.keys()].filter(
    (known) => distance(typed, known.toLowerCase()) <= 2 || known.replace(UNIT_ENDING, '') === name,
  );
  const hint = didYouMean(name, near) || ' If a file or rule that gave it has gone, bring that back.';
  return [problem(at, `There is no fact "${name}".${hint}`)];
}

/** Reports each item that repeats the key of an earlier item. */
export function checkUnique<T>(what: string, items: readonly Placed<T>[], key: (item: T) => string): Problem[] {
  const first = new Map<string, Place>();
  return items.flatMap((item) => {
    const earlier = first.get(key(item));
    const where = earlier?.file === item.at.file ? 'higher up in this file' : `in ${earlier?.file}`;
    if (earlier) return [problem(item.at, `The ${what} "${key(item)}" already stands ${where}.`)];
    first.set(key(item), item.at);
    return [];
  });
}

export function checkReserved(declared: readonly { fact: string; at: Place }[], reserved: string[]): Problem[] {
  const clashes = declared.filter(({ fact }) => reserved.includes(fact));
  return clashes.map(({ at, fact }) => problem(at, `The program already uses the name "${fact}". Choose another.`));
}

export function checkPlaceholders(message: string | undefined, names: readonly string[], at: Place): Problem[] {
  return placeholdersIn(message ?? '').flatMap((name) => checkName('placeholder', name, names, at));
}
