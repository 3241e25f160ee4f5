// Checks that this checkout and another build give the same answers, in both unit systems, but for added members.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { seededCalls } from '../requests.js';
import { baselineBuild } from '../support/baseline.js';
import { ROOT } from '../support/processes.js';
import { count } from '../support/report.js';

const IGNORED_MEMBERS = ['createdAt', 'programVersion', 'revision'];

const libraryIn = (root) => import(pathToFileURL(join(root, 'dist', 'src', 'index.js')).href);

/** The answer or the refusal, as JSON. */
async function answerOf(library, { name, args }, units) {
  let answer;
  try {
    // `calculate` takes a decision, where the others take a request.
    const input = name === 'calculate' ? [await library.selectDrive(...args)] : args;
    answer = await library[name](...input, { units });
  } catch (error) {
    if (!(error instanceof library.Refusal)) throw error;
    answer = { refused: error.kind, message: error.message, errors: error.errors };
  }
  return JSON.stringify(answer, (key, value) => (IGNORED_MEMBERS.includes(key) ? undefined : value));
}

/** An answer without the members that the baseline's lacks, since a release may add members. */
function withoutAdditions(answer, baseline) {
  if (typeof answer !== 'object' || answer === null || typeof baseline !== 'object' || baseline === null) return answer;
  if (Array.isArray(answer)) return answer.map((item, index) => withoutAdditions(item, baseline[index]));
  return Object.fromEntries(Object.keys(baseline).map((key) => [key, withoutAdditions(answer[key], baseline[key])]));
}

function describeDifference({ name, args }, units, before, after) {
  let at = 0;
  while (before[at] === after[at]) at += 1;
  const excerpt = (text) => text.slice(Math.max(0, at - 80), at + 80);
  return `${name}(${JSON.stringify(args)}) in ${units}\n      baseline: ${excerpt(before)}\n      checkout: ${excerpt(after)}`;
}

export async function compareAnswers(report, baselineRoot, requests) {
  report.heading(`Answers to ${count(requests)} seeded requests, in metric and in inch units`);
  const [baseline, checkout] = [await libraryIn(baselineRoot), await libraryIn(ROOT)];
  const chains = (await baseline.loadRulebook()).catalog.chains.map(({ id }) => id);
  const differences = [];
  let refusals = 0;
  for (const call of seededCalls(requests, chains)) {
    for (const units of ['metric', 'inch']) {
      const [before, whole] = [await answerOf(baseline, call, units), await answerOf(checkout, call, units)];
      const after = JSON.stringify(withoutAdditions(JSON.parse(whole), JSON.parse(before)));
      if (before !== after) differences.push(describeDifference(call, units, before, after));
      if (before.startsWith('{"refused"')) refusals += 1;
    }
  }
  report.failures(`Answers that differ, of ${count(2 * requests)} (${count(refusals)} are refusals)`, differences);
}

export const run = (report, { against, requests }) => compareAnswers(report, baselineBuild(against), requests);
