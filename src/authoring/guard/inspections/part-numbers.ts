/** Asks where an order by part number would bring something else than before, such as a weaker chain. */
import { groupBy } from '../../../common/group-by.js';
import {
  numberedCouplings,
  numberedParts,
  partsOfTemplate,
  templatesIn,
  type NumberedPart,
} from '../../../rulebook/catalog/numbered-parts.js';
import { partNumberKey } from '../../../rulebook/catalog/price-list.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import type { RulebookPair } from '../changes/edits.js';
import { abridged, placeKey, type Question } from '../objections.js';

function question({ at, partNumber, name }: NumberedPart, code: string, other: string, message: string): Question {
  return { at, message, substance: { code, partNumber, name, other } };
}

/** Numbers that stood for another part. */
function findMovedNumbers({ active, draft }: RulebookPair): Question[] {
  const owners = new Map(
    numberedParts(active.document.files, active.catalog).map((part) => [partNumberKey(part.partNumber), part]),
  );
  return numberedParts(draft.document.files, draft.catalog).flatMap((part) => {
    const owner = owners.get(partNumberKey(part.partNumber));
    // A part whose chain has new dimensions is still the same part, and those raise their own question.
    if (owner === undefined || owner.meaning === part.meaning || owner.name === part.name) return [];
    const message = `The part number ${part.partNumber} stood for ${owner.name}, and would now stand for ${part.name}.`;
    return [question(part, 'part-number-moved', owner.name, message)];
  });
}

/** A sprocket may have several articles, so `articles.ts` compares those. */
const singleParts = ({ document, catalog }: Rulebook): NumberedPart[] => [
  ...templatesIn(document.files, catalog).flatMap(partsOfTemplate),
  ...numberedCouplings(catalog),
];

/** Parts that had another number. */
function findRenumberedParts({ active, draft }: RulebookPair): Question[] {
  const numbers = new Map(singleParts(active).map(({ name, partNumber }) => [name, partNumber]));
  return singleParts(draft).flatMap((part) => {
    const old = numbers.get(part.name) ?? part.partNumber;
    if (partNumberKey(old) === partNumberKey(part.partNumber)) return [];
    return [
      question(part, 'part-renumbered', old, `The part number of ${part.name} went from ${old} to ${part.partNumber}.`),
    ];
  });
}

const figuresIn = (text: string): number[] => (text.match(/\d+/g) ?? []).map(Number);

/** A new template has no past to compare with. It is suspect if it holds the size of another chain of the series, and not its own. */
function findMisleadingTemplates({ active, draft }: RulebookPair): Question[] {
  const before = new Map(active.catalog.chains.map((chain) => [chain.id, chain]));
  return templatesIn(draft.document.files, draft.catalog).flatMap((entry) => {
    const { chain, member, template } = entry;
    const [part] = partsOfTemplate(entry);
    const figures = figuresIn(template);
    const ownFigures = [chain.size, ...figuresIn(chain.id)];
    if (
      !part ||
      before.get(chain.id)?.[member] === template ||
      ownFigures.some((own) => figuresIn(part.partNumber).includes(own))
    )
      return [];
    const other = draft.catalog.chains.find(({ series, size }) => series === chain.series && figures.includes(size));
    if (other === undefined) return [];
    const message = `The part number ${part.partNumber} would stand for ${part.name}, but has the size of ${other.id} in it.`;
    return [question(part, 'part-number-size', other.id, message)];
  });
}

export function findChangedPartNumbers(rulebooks: RulebookPair): Question[] {
  // One edit of a template changes the number of each strand count, and of each chain of its series.
  const all = [findMovedNumbers, findRenumberedParts, findMisleadingTemplates].flatMap((find) => find(rulebooks));
  const byPlace = groupBy(all, ({ at }) => placeKey(at));
  const questions = Array.from(byPlace.values(), (found) => ({
    ...(found[0] as Question),
    substance: { code: 'part-numbers', all: found.map(({ substance }) => substance) },
  }));
  return abridged(questions, 'part numbers');
}
