import { CONVERTED_UNITS } from '../../src/common/quantities/systems.js';

const isCodeMember = (name, owner) =>
  /(Code|Values|Messages)$/.test(name) || (['code', 'values', 'choices'].includes(name) && 'message' in owner);

/** An answer as releases before 1.5.0 gave it, with sentences and no codes. */
export function withoutCodes(value) {
  if (Array.isArray(value)) return value.map(withoutCodes);
  if (typeof value !== 'object' || value === null) return value;
  const members = Object.entries(value).filter(([name]) => !isCodeMember(name, value));
  return Object.fromEntries(members.map(([name, member]) => [name, withoutCodes(member)]));
}

/** The members that a reader is not shown, or that hold the user's own input. */
const DATA_MEMBERS = ['request', 'duty', 'facts', 'change', 'cells', 'sheet'];

function textsIn(value) {
  if (typeof value === 'string') return [value];
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([name, member]) => (DATA_MEMBERS.includes(name) ? [] : textsIn(member)));
}

/** The texts in an answer that have three English words in a row, outside brackets. */
export const englishIn = (answer) =>
  textsIn(withoutCodes(answer)).filter((text) =>
    /\b[A-Za-z]+ [a-z]+ [a-z]{2,}\b/.test(text.replace(/[(（][^()（）]*[)）]/g, '')),
  );

const METRIC_FIGURE = new RegExp(String.raw`\d[ \u00a0]?(?:${CONVERTED_UNITS.join('|')})(?![A-Za-z\d])`);

/** The texts in an answer that have a figure with a metric unit. A metric key keeps its size in any units. */
export const metricUnitsIn = (answer) =>
  textsIn(withoutCodes(answer)).filter((text) => METRIC_FIGURE.test(text.replace(/\d+ × \d+ mm$/, '')));

/** What the user typed, or is told to type, stands in quotes and is not converted. */
export const unquoted = (text) => text.replace(/"[^"]*"|「[^」]*」|“[^”]*”/g, '');
