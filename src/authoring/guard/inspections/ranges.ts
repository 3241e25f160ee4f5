import { factsOf } from '../../../engine/conditions.js';
import type { Value } from '../../../engine/operators.js';
import type { Catalog } from '../../../rulebook/catalog.js';
import { placeOfResult } from '../../../rulebook/derived.js';
import { within, type Place } from '../../../rulebook/problem.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import type { Range } from '../../../rulebook/schemas/guard.js';
import { Bounds, type InForce, type Reading } from './bounds.js';
import { articleEdits, entryOf } from '../changes/edits.js';
import { inTimeSlice, type Probe } from '../cases/case-evaluator.js';
import { keyOfPlace, type Remark } from '../objections.js';
import { crossed, settingsOfEach } from '../cases/generate-cases.js';
import type { Sides } from '../changes/subject-diff.js';
import { labelOf, sentence, shown, whereOf } from '../wording.js';

type Figures = Readonly<Record<string, unknown>>;

function outOfRange(range: Range, bounds: Bounds, reading: Reading, owner = '', where = ''): string {
  const claim = `the ${labelOf(range)}${owner} is ${shown(reading.value, range.unit)}`;
  return sentence(where, `${claim}, and must be ${bounds.describe(reading)}`);
}

/** With what they take from those that they are like. */
function entriesOf({ chains, series, couplings }: Catalog, of: Range['of']): readonly (Figures & { id: string })[] {
  if (of === 'chains') return chains.map((chain) => ({ ...chain, ...chain.ratingFormula, ...chain.columns }));
  return of === 'series' ? series : couplings.couplings.map((coupling) => ({ ...coupling, ...coupling.columns }));
}

/** A range of the members of each chain, series or coupling. */
export function checkEntries(range: InForce<Range>, active: Rulebook | undefined, draft: Rulebook): Remark[] {
  const bounds = new Bounds(range);
  const read = (entry: Figures): Reading => bounds.read((name) => entry[name] as Value);
  const old = active && range.standing ? entriesOf(active.catalog, range.of) : [];
  return entriesOf(draft.catalog, range.of).flatMap((entry, index) => {
    const { id } = entry;
    const reading = read(entry);
    const was = old.find((one) => one.id === id);
    if (!reading.outside || (was && bounds.names.every((name) => was[name] === entry[name]))) return [];
    const isChain = range.of === 'chains';
    const edits = active && range.of !== 'series' ? articleEdits({ active, draft }, id, isChain) : [];
    const edited = [...bounds.names, 'factor'].map((name) => edits.find(({ at }) => at.place.endsWith(`.${name}`)));
    const own =
      range.of === 'series' ? { file: 'catalog/chains.json', place: `series[${index}]` } : entryOf(draft, id, isChain);
    const [name = ''] = bounds.names;
    const at =
      edited.find((edit) => edit)?.at ??
      (name.endsWith('Constant') ? within(own, 'ratingFormula', name) : within(own, name));
    const owner = ` of ${range.of === 'couplings' ? 'coupling ' : ''}${id}`;
    return [{ at, message: outOfRange(range, bounds, reading, owner) }];
  });
}

/** What a request may give, and what is taken where it gives nothing. */
function checkInput(range: InForce<Range>, bounds: Bounds, before: Probe | undefined, after: Probe): Remark[] {
  const [old, input] = [before, after].map((probe) => probe?.outline.inputs.get(range.figure));
  return (['default', 'minimum', 'above', 'maximum'] as const).flatMap((member) => {
    const reading = bounds.read((name) => (name === range.figure ? input?.[member] : after.constants[name]));
    if (!input || !reading.outside || (range.standing && old?.[member] === input[member])) return [];
    const owner = member === 'default' ? ' that is taken by default' : ' that a request may give';
    return [{ at: within(input.at, member), message: outOfRange(range, bounds, reading, owner) }];
  });
}

/** The cell that gave a fact its value. Nothing where the request did, or where the rule does not apply. */
function originOf(probe: Probe, fact: string): { at: Place; asked: string[] } | undefined {
  const [table, row] = [probe.outline.derived.get(fact), probe.originOf(fact)];
  if (table && row === 'otherwise') return { at: within(table.at, 'otherwise'), asked: factsOf(table.when) };
  if (table && typeof row === 'number') return { at: placeOfResult(table, row), asked: factsOf(table.rows[row]?.when) };
  return undefined;
}

/** A range of what tables, limits and formulas give, tried at each of their rows. */
export async function checkFacts(range: InForce<Range>, sides: Sides | undefined, after: Probe): Promise<Remark[]> {
  const bounds = new Bounds(range);
  const { outline } = after;
  const before = range.standing ? sides?.before : undefined;
  if (outline.inputs.has(range.figure)) return checkInput(range, bounds, before, after);
  // The active guard may name a fact that the draft has dropped. That is asked about as a weaker guard.
  if (!bounds.names.every((name) => outline.rig.rules.facts.has(name))) return [];
  const facts = outline.closure(bounds.names);
  const rules = facts.flatMap((fact) => outline.derived.get(fact) ?? []);
  const own = facts.some((fact) => outline.rig.ownFacts.has(fact) || fact === 'strands');
  const touched = (id: string): boolean =>
    !sides || !before || rules.some((rule) => sides.changedRules.has(rule)) || (own && sides.changedArticles.has(id));
  const ids = [...outline.rig.articles.keys()].filter(touched).slice(0, own ? undefined : 1);
  if (ids.length === 0) return [];
  const settings = crossed(outline.rig.starts, settingsOfEach([[after, rules]]));
  const comparable = bounds.names.every((name) => before?.outline.rig.rules.facts.has(name));
  const edited = (name: string): boolean => rules.some((rule) => rule.fact === name && sides?.changedRules.has(rule));
  const blamed = bounds.names.find(edited) ?? bounds.names.find((name) => outline.derived.has(name)) ?? '';

  return inTimeSlice(() => {
    const found = new Map<string, Remark>();
    after.focus(facts);
    if (comparable) before?.focus(before.outline.closure(bounds.names));
    for (const id of ids) {
      for (const setting of settings) {
        const reading = after.show(id, setting) ? bounds.read((name) => after.get(name)) : undefined;
        const origin = reading?.outside ? originOf(after, blamed) : undefined;
        if (!reading || !origin || found.has(keyOfPlace(origin.at))) continue;
        const asBefore = comparable && before?.show(id, setting) && bounds.read((name) => before.get(name));
        if (asBefore && asBefore.outside && asBefore.value === reading.value) continue;
        const message = outOfRange(range, bounds, reading, '', whereOf(after, origin.asked));
        found.set(keyOfPlace(origin.at), { at: origin.at, message });
      }
    }
    return [...found.values()];
  });
}
