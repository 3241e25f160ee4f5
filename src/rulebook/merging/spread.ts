/** A rulebook with its rules taken out of their files, so that each is known by its id wherever it stands. */
import type { Files } from '../schemas/files.js';
import { addUnique, fingerprint, isList, isRecord } from './json.js';
import { nameOf, type Part } from './parts.js';

/** The lists of a topic or scenario file, and what their entries are. Those of one family share their names. */
const FAMILIES = new Map([
  ['inputs', 'input'],
  ['parts', 'part'],
  ['remedies', 'remedy'],
  ['coreFacts', 'fact'],
  ['limits', 'fact'],
  ['tables', 'fact'],
  ['lookups', 'fact'],
  ['formulas', 'fact'],
  ['checks', 'check'],
  ['scenarios', 'scenario'],
]);

/** Sections that stand once among the files of a folder. */
const SECTIONS = new Set(['search', 'ranking', 'agreementPercent', 'blockersNamed']);

export interface Rule extends Part {
  /** The member of the file that holds it. */
  readonly member: string;
  /** One of a list, and not a section. */
  readonly listed: boolean;
}

export interface Spread {
  /** Each file without its rules. Their lists stay, empty, and their sections as null. */
  readonly files: ReadonlyMap<string, Part>;
  readonly rules: ReadonlyMap<string, Rule>;
}

export const folderOf = (file: string): string => file.slice(0, file.lastIndexOf('/') + 1);
export const holdsRules = (file: string): boolean => /^rules\/[^/]+\//.test(file);
export const isSection = (member: string): boolean => SECTIONS.has(member);

export function spread(given: Files): Spread {
  const files = new Map<string, Part>();
  const rules = new Map<string, Rule>();
  for (const file of Object.keys(given).sort()) {
    const whole: Part = { value: given[file], name: '', file, path: [], entry: '', row: '', within: [] };
    const lift = ([member, value]: [string, unknown]): [string, unknown] => {
      const family = FAMILIES.get(member);
      if (isSection(member)) {
        const place = { name: member, path: [member], within: [member] };
        addUnique(rules, `${folderOf(file)} ${member}`, { ...whole, ...place, value, member, listed: false });
        return [member, null];
      }
      if (!family || !isList(value) || value.some((one) => nameOf(member, one) === undefined)) return [member, value];
      for (const [at, one] of value.entries()) {
        const entry = nameOf(member, one) ?? '';
        const rule = { ...whole, value: one, name: 'entry', path: [member, at], entry, member, listed: true };
        addUnique(rules, `${folderOf(file)} ${family} ${entry}`, rule);
      }
      return [member, []];
    };
    const content = whole.value;
    const lifted = holdsRules(file) && isRecord(content);
    files.set(file, lifted ? { ...whole, value: Object.fromEntries(Object.entries(content).map(lift)) } : whole);
  }
  return { files, rules };
}

/** What a file is recognised by under another name. */
function marksOf({ files, rules }: Spread, file: string): Set<string> {
  const held = [...rules].filter(([, rule]) => rule.file === file).map(([key]) => key);
  const content = files.get(file)?.value;
  return new Set(held.length > 0 || !isRecord(content) ? held : Object.values(content).flat().map(fingerprint));
}

/** The new name of each file that `after` has renamed: a new one beside it holds most of what it held. */
export function renamedFiles(before: Spread, after: Spread): Map<string, string> {
  const added = [...after.files.keys()].filter((file) => !before.files.has(file));
  const renamed = new Map<string, string>();
  for (const file of [...before.files.keys()].filter((one) => !after.files.has(one))) {
    const marks = marksOf(before, file);
    const at = added.findIndex((other) => {
      if (folderOf(other) !== folderOf(file)) return false;
      const held = marksOf(after, other);
      return 2 * [...marks].filter((mark) => held.has(mark)).length > Math.max(marks.size, held.size);
    });
    if (at >= 0) renamed.set(file, added.splice(at, 1).join());
  }
  return renamed;
}

/** The same rulebook with files under other names. A name that is taken is not given. */
export function withNames({ files, rules }: Spread, names: ReadonlyMap<string, string>): Spread {
  const nameFor = (file: string): string => {
    const name = names.get(file);
    return name === undefined || files.has(name) ? file : name;
  };
  return {
    files: new Map([...files].map(([file, part]) => [nameFor(file), { ...part, file: nameFor(file) }])),
    rules: new Map([...rules].map(([key, rule]) => [key, { ...rule, file: nameFor(rule.file) }])),
  };
}
