import type { Terms } from '../api/answers.js';

export interface RuleMark {
  readonly title: string;
  readonly code: string;
  readonly className: string;
}

/** The number of `.tint-N` classes in map.css. */
const TINT_COUNT = 9;

/** Accents and Thai vowels cannot stand alone. Thai abbreviates by consonants. */
const DEPENDENT_SIGNS = /[\p{M}\u0e30-\u0e46]/gu;

/**
 * Gives each rule a two-letter code and a tint. Codes are assigned over the whole rulebook, so that they stay the same
 * from duty to duty. Tints are assigned over `visibleRules`, so that those differ.
 */
export function ruleMarks(checks: Terms['checks'], visibleRules: readonly string[]): Map<string, RuleMark> {
  const taken = new Set<string>();
  const rejectingFirst = checks.toSorted((a, b) => Number(b.severity === 'reject') - Number(a.severity === 'reject'));
  const marks = rejectingFirst.map(({ id, title }, index) => {
    const letters = title.replace(DEPENDENT_SIGNS, '');
    const [first = '', ...rest] = Array.from(letters.replace(/\s/g, ''));
    const initials = letters
      .split(/\s+/)
      .slice(1)
      .map((word) => Array.from(word)[0] ?? '');
    // The same Thai consonant twice is an abbreviation of its own, such as that of the millimetre.
    const codes = [...initials, ...rest]
      .filter((second) => second !== first || /[a-z]/i.test(first))
      .map((second) => first.toUpperCase() + second.toLowerCase());
    const code = codes.find((option) => !taken.has(option)) ?? String(index + 1);
    taken.add(code);
    return [id, { title, code, className: `tint-${visibleRules.indexOf(id) % TINT_COUNT}` }] as const;
  });
  return new Map(marks);
}
