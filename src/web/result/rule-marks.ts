import type { Words } from '../api/answers.js';

export interface RuleMark {
  readonly title: string;
  readonly code: string;
  readonly tone: string;
}

/** As many as map.css has. */
const TONES = 7;

/** Two letters and a tint for each rejecting rule. They come from the whole rulebook, so they hold from duty to duty. */
export function ruleMarks(checks: Words['checks']): Map<string, RuleMark> {
  const taken = new Set<string>();
  const rejectingFirst = checks.toSorted((a, b) => Number(b.severity === 'reject') - Number(a.severity === 'reject'));
  const marks = rejectingFirst.map(({ id, title }, index) => {
    const [first = '', ...rest] = Array.from(title.replace(/\s/g, ''));
    const initials = title
      .split(/\s+/)
      .slice(1)
      .map((word) => Array.from(word)[0] ?? '');
    const codes = [...initials, ...rest].map((second) => first.toUpperCase() + second.toLowerCase());
    const code = codes.find((one) => !taken.has(one)) ?? String(index + 1);
    taken.add(code);
    return [id, { title, code, tone: `tone-${index % TONES}` }] as const;
  });
  return new Map(marks);
}
