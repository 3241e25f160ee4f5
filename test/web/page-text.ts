import type { Page } from 'playwright-core';
import { CONVERTED_UNITS } from '../../src/common/quantities/systems.js';
import { englishIn, metricUnitsIn } from '../support/messages.js';
import { waitForIdle } from './browser.js';

/** All that a reader can see or hear, folded or not. Ids, JSON and the names of the languages are left out. */
const READ_TEXTS = `(() => {
  const isText = (element) => !element.closest('code, pre, noscript, option[lang]');
  return [...document.querySelectorAll('title, body *')].filter(isText).flatMap((element) => [
    ...[...element.childNodes].filter((node) => node.nodeType === Node.TEXT_NODE).map((node) => node.data),
    ...['aria-label', 'title', 'placeholder', 'data-name'].map((name) => element.getAttribute(name) ?? ''),
    element.matches('input') && element.value || '',
  ]);
})()`;

async function textsOn(page: Page): Promise<string[]> {
  await waitForIdle(page);
  return [...new Set(await page.evaluate<string[]>(READ_TEXTS))];
}

const NOT_ENGLISH = /Pitchline|\b(?:min|lbf|psi)\b|\b[\da-f]{8}[\da-f-]*\b/g;
const OTHER_SCRIPT = /[\p{Script=Han}\p{Script=Thai}]/u;

/** On a Chinese or Thai page: each text that has an English sentence in it, or that is only English words. */
export async function englishOn(page: Page): Promise<string[]> {
  const isLatinOnly = (text) =>
    !OTHER_SCRIPT.test(text) && /[A-Za-z][a-z]{2}|\bno\b/.test(text.replace(NOT_ENGLISH, ''));
  return (await textsOn(page)).filter((text) => isLatinOnly(text) || englishIn(text).length > 0);
}

/** Each text with a metric figure, and each that is a metric unit alone, as beside a field. */
export async function metricUnitsOn(page: Page): Promise<string[]> {
  return (await textsOn(page)).filter(
    (text) => CONVERTED_UNITS.includes(text.trim()) || metricUnitsIn(text).length > 0,
  );
}
