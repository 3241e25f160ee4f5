/** Indexes a rulebook's rules by id, apart from their files, so that a rule keeps its identity when it moves. */
import type { Files } from '../schemas/files.js';
import { addUnique, jsonEqual, fingerprint, isList, isRecord } from './json.js';
import { entryNameOf, type Part } from './parts.js';

/** The lists of a topic or scenario file, each with the namespace of its entries' names. */
const NAMESPACES = new Map([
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

/** Sections that appear once among the files of a folder. */
const SECTIONS = new Set(['search', 'ranking', 'agreementPercent', 'blockersNamed']);

export interface Rule extends Part {
  /** The member of the file that holds it. */
  readonly member: string;
  /** True for an entry of a list, and false for a section. */
  readonly listed: boolean;
}

export interface RuleIndex {
  /** Each file without its rules. Their lists remain as empty lists, and their sections as null. */
  readonly files: ReadonlyMap<string, Part>;
  readonly rules: ReadonlyMap<string, Rule>;
}

export const folderOf = (file: string): string => file.slice(0, file.lastIndexOf('/') + 1);
export const isRuleFile = (file: string): boolean => /^rules\/[^/]+\//.test(file);

export function ruleKeysIn(rules: RuleIndex['rules'], file: string): string[] {
  return [...rules].filter(([, rule]) => rule.file === file).map(([key]) => key);
}

/** A file without the placeholders of its rules and sections. `members` restricts which placeholders are dropped. */
export function headerOf(part: Part | undefined, members?: ReadonlySet<string>): Part | undefined {
  if (!part || !isRuleFile(part.file) || !isRecord(part.value)) return part;
  const isDropped = ([member, value]: [string, unknown]): boolean =>
    (members?.has(member) ?? true) && (SECTIONS.has(member) || jsonEqual(value, []));
  return { ...part, value: Object.fromEntries(Object.entries(part.value).filter((entry) => !isDropped(entry))) };
}

export function indexRules(rulebook: Files): RuleIndex {
  const files = new Map<string, Part>();
  const rules = new Map<string, Rule>();
  for (const file of Object.keys(rulebook).sort()) {
    const whole: Part = { value: rulebook[file], name: '', file, path: [], entry: '', row: '', within: [] };
    const extractRules = ([member, value]: [string, unknown]): [string, unknown] => {
      const namespace = NAMESPACES.get(member);
      if (SECTIONS.has(member)) {
        const place = { name: member, path: [member], within: [member] };
        addUnique(rules, `${folderOf(file)} ${member}`, { ...whole, ...place, value, member, listed: false });
        return [member, null];
      }
      if (!namespace || !isList(value) || value.some((item) => entryNameOf(member, item) === undefined))
        return [member, value];
      for (const [index, item] of value.entries()) {
        const entry = entryNameOf(member, item) ?? '';
        const rule = { ...whole, value: item, name: 'entry', path: [member, index], entry, member, listed: true };
        addUnique(rules, `${folderOf(file)} ${namespace} ${entry}`, rule);
      }
      return [member, []];
    };
    const content = whole.value;
    if (!isRuleFile(file) || !isRecord(content)) files.set(file, whole);
    else files.set(file, { ...whole, value: Object.fromEntries(Object.entries(content).map(extractRules)) });
  }
  return { files, rules };
}

/** Keys for a file's contents, by which it is recognised after a rename. */
function contentKeysOf({ files, rules }: RuleIndex, file: string): Set<string> {
  const ruleKeys = ruleKeysIn(rules, file);
  const content = files.get(file)?.value;
  return new Set(ruleKeys.length > 0 || !isRecord(content) ? ruleKeys : Object.values(content).flat().map(fingerprint));
}

/** Maps old file names to new. A file counts as renamed if a new one in its folder has most of its contents. */
export function renamedFiles(before: RuleIndex, after: RuleIndex): Map<string, string> {
  const added = [...after.files.keys()].filter((file) => !before.files.has(file));
  const renamed = new Map<string, string>();
  for (const file of [...before.files.keys()].filter((name) => !after.files.has(name))) {
    const oldKeys = contentKeysOf(before, file);
    const index = added.findIndex((other) => {
      if (folderOf(other) !== folderOf(file)) return false;
      const newKeys = contentKeysOf(after, other);
      return 2 * [...oldKeys].filter((key) => newKeys.has(key)).length > Math.max(oldKeys.size, newKeys.size);
    });
    if (index >= 0) renamed.set(file, added.splice(index, 1).join());
  }
  return renamed;
}

/** Renames files, except where the new name is already in use. */
export function withFileNames({ files, rules }: RuleIndex, names: ReadonlyMap<string, string>): RuleIndex {
  const nameFor = (file: string): string => {
    const name = names.get(file);
    return name === undefined || files.has(name) ? file : name;
  };
  return {
    files: new Map([...files].map(([file, part]) => [nameFor(file), { ...part, file: nameFor(file) }])),
    rules: new Map([...rules].map(([key, rule]) => [key, { ...rule, file: nameFor(rule.file) }])),
  };
}
