/** Asks about changes that no test case can show, because they act on a request before any rule sees it. */
import { readChainName } from '../../../common/quantities/read-chain-name.js';
import { inFile, within } from '../../../rulebook/problem.js';
import type { RulebookPair } from '../changes/edits.js';
import { pairInputs, placeOfWord, type InputChange, type InputPair } from '../changes/input-changes.js';
import type { SubjectDiff } from '../changes/subject-diff.js';
import type { Objection } from '../objections.js';
import { fromTo, labelOf, riseText } from '../wording.js';

/** `isChecked` says that a rejecting check depends on the input. */
function changedDeclarations([old, input]: InputPair, isChecked: boolean, risePercent: number): Objection[] {
  const name = labelOf(input);
  const oldOrder = old.lightestFirst?.filter((value) => input.lightestFirst?.includes(value)) ?? [];
  const newOrder = input.lightestFirst?.filter((value) => oldOrder.includes(value)) ?? [];
  const gain = input.role === 'efficiency' ? Number(input.default ?? 1) / Number(old.default ?? 1) : 1;
  const messageByMember = {
    unit:
      isChecked &&
      old.unit !== input.unit &&
      `The ${name} is now read in "${input.unit ?? ''}", and the checks were written for "${old.unit ?? ''}".`,
    role:
      old.role !== undefined &&
      old.role !== input.role &&
      `The ${name} is no longer taken as the duty's ${old.role}, so a request that gives it is sized without it.`,
    lightestFirst:
      oldOrder.join() !== newOrder.join() &&
      `Of two classes of ${name}, the lighter may now count: their order went from ${oldOrder.join(', ')} to ${newOrder.join(', ')}.`,
    default:
      gain > 1 + risePercent / 100 &&
      `With the load at the driven end, every chain may now carry ${riseText(gain)}: the default ${name} went ${fromTo(old.default, input.default)}.`,
  };
  return Object.entries(messageByMember).flatMap(([member, message]) =>
    message ? [{ at: member in input ? within(input.at, member) : input.at, message }] : [],
  );
}

/** Chain names that now stand for another chain. A request to check "chain 60" must not be answered for an 80. */
function reassignedChainNames(rulebooks: RulebookPair): Objection[] {
  const { active, draft } = rulebooks;
  const names = [active, draft].flatMap(({ catalog }) => catalog.chains.flatMap(({ aliases = [] }) => aliases));
  return [...new Set(names)].flatMap((name) => {
    const [was, is] = [active, draft].map(({ catalog }) => {
      const reading = readChainName(name, catalog.naming);
      return 'value' in reading ? reading.value.chain : undefined;
    });
    if (is === undefined || was === is || !draft.catalog.chains.some(({ id }) => id === was)) return [];
    const at = placeOfWord(rulebooks, name, 'chain', inFile('catalog/chains.json'));
    return [{ at, message: `The chain name "${name}" now means ${is}, and it meant ${was}.` }];
  });
}

export function findMisreadInputs(diff: SubjectDiff, words: readonly InputChange[], risePercent: number): Objection[] {
  const { graph, builder } = diff.after;
  const checkedFacts = new Set([...graph.loadChecks, ...graph.otherChecks].flatMap(graph.dependenciesOf));
  const seriesNames = words
    .filter(({ key }) => key === '.series')
    .map(({ cause }) => ({ at: cause.at, message: `A request gets another series ${cause.where}: ${cause.because}.` }));
  return [
    ...pairInputs(diff).flatMap((pair) => changedDeclarations(pair, checkedFacts.has(pair[1].fact), risePercent)),
    ...seriesNames,
    ...(builder.kind === 'drive' ? reassignedChainNames(diff.rulebooks) : []),
  ];
}
