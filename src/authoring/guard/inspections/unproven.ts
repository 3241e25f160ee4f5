/** The guard's default: it asks about every change and deletion that `harmless.ts` has no proof for. */
import { capitalize } from '../../../rulebook/editing/paths.js';
import { titleOf } from '../../../rulebook/editing/schema.js';
import { entryNameOf } from '../../../rulebook/merging/parts.js';
import { conditionsOf, keyOfConditions } from '../../../rulebook/merging/row-conditions.js';
import { folderOf } from '../../../rulebook/merging/rule-index.js';
import { showPair, showValue } from '../../../rulebook/merging/show.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import { lowerFirst } from '../../../selection/wording.js';
import { catalogEntries, customColumns, figureNamed } from '../changes/catalog-figures.js';
import { editedValues, type EditedValue } from '../changes/edited-values.js';
import type { RulebookPair } from '../changes/edits.js';
import { describeLargerStockBore } from '../changes/stock-bores.js';
import type { SubjectDiff } from '../changes/subject-diff.js';
import { withoutProse, type Substance } from '../digests.js';
import type { Question } from '../objections.js';
import { fromTo } from '../wording.js';
import { judgeSmallRises, ratioOfPercent, type Gauge, type Publications } from './accumulation.js';
import { findChangedArticles } from './articles.js';
import { isHarmless } from './harmless.js';
import { findChangedPartNumbers } from './part-numbers.js';

const isProductList = (list: string): boolean => list === 'chains' || list === 'couplings';

/** Such as `CHE80`, or `the table "Lubrication"`. */
function nameOfEntry({ list, entry, file }: EditedValue): string {
  const [over, upTo, unit] = list === 'inch' ? [entry.overIn, entry.upToIn, 'in'] : [entry.overMm, entry.upToMm, 'mm'];
  if (typeof over === 'number') return `the keyway for shafts over ${over} up to ${String(upTo)} ${unit}`;
  const name = entry.label ?? entry.id ?? entry.field ?? entry.fact ?? entry.name;
  if (typeof name !== 'string') return file;
  if (isProductList(list)) return list === 'chains' ? name : `coupling ${name}`;
  const noun = list === 'series' ? list : lowerFirst(titleOf(list).title).replace(/ies$/, 'y').replace(/s$/, '');
  return `the ${noun} "${name}"${file.startsWith('rules/coupling/') ? ' for couplings' : ''}`;
}

/** Such as "the roller diameter of CHE80", with the unit of the value if it has one. */
function subjectOf(edit: EditedValue, draft: Rulebook): { subject: string; unit?: string } {
  const { list, member, entry, before, after, isWhole } = edit;
  const name = nameOfEntry(edit);
  if (isWhole && name !== edit.file) return { subject: name };
  if (isProductList(list) && member !== '') {
    const { label, unit } = figureNamed(draft, list, member);
    return { subject: `the ${label} of ${name}`, unit };
  }
  const { row = '', within = [], entry: entryName = '' } = after ?? before ?? {};
  const steps = within.filter((step) => typeof step === 'string' && !/^(result|value|where|of)$/.test(step));
  const words = [
    ...(name === edit.file ? [entryName] : []),
    ...steps.map((step) => lowerFirst(titleOf(String(step)).title)),
  ];
  const detail = words.filter(Boolean).join(' ');
  const whole = row === '' ? name : `${name}, ${row},`;
  if (within[0] === 'where') return { subject: `in ${whole} the condition on ${String(within[1] ?? 'the duty')}` };
  const unit = typeof entry.unit === 'string' && member !== 'unit' ? entry.unit : undefined;
  return { subject: detail === '' ? whole : `the ${detail} ${name === edit.file ? 'in' : 'of'} ${whole}`, unit };
}

function describe(edit: EditedValue, draft: Rulebook): string {
  const { kind, aspect, items, was, is, isWhole, after } = edit;
  const { subject, unit } = subjectOf(edit, draft);
  if (aspect === 'order') {
    const namesIn = (list: unknown): string =>
      [list]
        .flat()
        .map((item) => entryNameOf(after?.name ?? '', item) ?? showValue(item))
        .join(', ');
    return `${capitalize(subject)} went from the order ${namesIn(was)} to ${namesIn(is)}.`;
  }
  let predicate = `went from ${showPair(was, is).join(' to ')}`;
  if (items) predicate = `${kind === 'added' ? 'gained' : 'lost'} ${items.map(showValue).join(', ')}`;
  else if (kind === 'removed') predicate = isWhole ? 'is gone' : `is gone; it was ${showValue(was)}`;
  else if (kind === 'added') predicate = `was not given, and is now ${showValue(is)}`;
  else if (typeof was === 'number' && typeof is === 'number') predicate = `went ${fromTo(was, is, unit)}`;
  return `${capitalize(subject)} ${predicate}.`;
}

/** Names the place by its entry and row, since a rule may move to another file or position. */
function substanceOf({ kind, aspect, file, address, before, after, parents, items, was, is }: EditedValue): Substance {
  const part = after ?? before;
  const row = [...parents.map((parent) => parent.before), before ?? after].find((outer) => outer?.name === 'row');
  return {
    code: `${aspect}-${kind}`,
    place: [part?.entry ? folderOf(file) : file, address, part?.entry, part?.within],
    row: row && keyOfConditions(conditionsOf(row.value)),
    values: withoutProse(items ?? [was, is]),
  };
}

/** A strength that no rejecting check reads, such as the breaking load, is compared as a figure. */
function strengthGauge(edit: EditedValue, { active, draft }: RulebookPair, ratio: number): Gauge<Question> | undefined {
  const { list, member, entry, at } = edit;
  const isCapacity = customColumns(draft, list).some(({ fact, capacity }) => fact === member && capacity);
  if (!isProductList(list) || !(member === 'minTensileKn' || isCapacity)) return undefined;
  const read = ({ catalog }: Rulebook): number[] => [
    Number(catalogEntries(catalog, list).find(({ id }) => id === entry.id)?.[member]),
  ];
  const [was = NaN, is = NaN] = [...read(active), ...read(draft)];
  if (!(is / was <= ratio)) return undefined;
  const { subject, unit } = subjectOf(edit, draft);
  const judge = ([baseline = was]: readonly number[]): Question[] => {
    const message = `With earlier small rises, ${subject} went ${fromTo(baseline, is, unit)} since it was last accepted.`;
    const substance = { code: 'strength-accumulated', list, id: entry.id, member, baseline, is };
    return is / baseline > ratio ? [{ at, message, substance }] : [];
  };
  return { active: [is > was ? was : NaN], read, judge };
}

export async function findUnprovenChanges(
  rulebooks: RulebookPair,
  diffs: ReadonlyMap<string, SubjectDiff>,
  risePercent: number,
  publications?: Publications,
): Promise<Question[]> {
  const allowedRatio = ratioOfPercent(risePercent);
  const diffFor = (file: string): SubjectDiff | undefined =>
    diffs.get(/coupling|path|wear/.exec(file.split('/')[1] ?? '')?.[0] ?? 'drive');
  const objections = [...findChangedArticles(rulebooks), ...findChangedPartNumbers(rulebooks)];
  const gauges: Gauge<Question>[] = [];
  for (const edit of editedValues(rulebooks)) {
    if (isHarmless(edit, { ...rulebooks, diff: diffFor(edit.file) })) continue;
    const gauge = strengthGauge(edit, rulebooks, allowedRatio);
    if (gauge) gauges.push(gauge);
    else
      objections.push(
        describeLargerStockBore(edit, rulebooks) ?? {
          at: edit.at,
          message: describe(edit, rulebooks.draft),
          substance: substanceOf(edit),
        },
      );
  }
  return [...objections, ...(await judgeSmallRises(gauges, rulebooks.draft, allowedRatio, publications))];
}
