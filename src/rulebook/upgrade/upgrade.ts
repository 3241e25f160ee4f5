import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LRUCache } from 'lru-cache';
import { readCatalog } from '../catalog.js';
import type { Declarations } from '../declarations.js';
import { documentOf, formatOf } from '../document.js';
import { declarationsIn } from '../rulebook.js';
import { filesIn, fixedFile, RULEBOOK_FORMAT, TOPIC_FOLDERS, type Files } from '../schemas/files.js';
import type { Topic } from '../schemas/topic.js';
import { PACKAGE_FOLDER } from '../shipped.js';
import { checkShape } from '../validation/check-shape.js';
import { lookupToTable } from './lookup-to-table.js';
import { nameSources } from './name-sources.js';

export interface Upgrade {
  readonly files: Files;
  /** The facts whose lookups became tables. */
  readonly tables: readonly string[];
  /** The lookups that could not become tables. Format 2 still reads them. */
  readonly leftAlone: readonly { file: string; fact: string; reason: string }[];
}

function shippedFiles(...paths: string[]): Files {
  const read = (path: string): unknown => JSON.parse(readFileSync(join(PACKAGE_FOLDER, path), 'utf8'));
  return documentOf(Object.fromEntries(paths.map((path) => [path, read(path)]))).files;
}

/** Rewrites a valid rulebook in the current format, so that it gives the same answers. */
export function upgradeRulebook(original: Files): Upgrade {
  if (formatOf(original) >= RULEBOOK_FORMAT) return { files: original, tables: [], leftAlone: [] };
  const declarations = Object.values(declarationsIn(original, readCatalog(original)));
  const files: Record<string, unknown> = { ...original };
  const [tables, leftAlone]: [string[], Upgrade['leftAlone'][number][]] = [[], []];

  const upgradeTopic = (file: string, topic: Topic, rules: Declarations): Topic => {
    const results = (topic.lookups ?? []).map((lookup) => ({ lookup, table: lookupToTable(lookup, rules) }));
    const converted = results.flatMap(({ table }) => (typeof table === 'string' ? [] : [table]));
    const skipped = results.flatMap(({ lookup, table }) =>
      typeof table === 'string' ? [{ lookup, reason: table }] : [],
    );
    tables.push(...converted.map(({ fact }) => fact));
    leftAlone.push(...skipped.map(({ lookup, reason }) => ({ file, fact: lookup.fact, reason })));
    const lists = Object.entries({ tables: converted, lookups: skipped.map(({ lookup }) => lookup) }).filter(
      ([, list]) => list.length > 0,
    );
    const members = Object.entries(topic).flatMap<[string, unknown]>((member) =>
      member[0] === 'lookups' ? lists : [member],
    );
    return Object.fromEntries(members) as Topic;
  };
  for (const folder of TOPIC_FOLDERS) {
    const rules = declarations.find((declared) => declared.folder === folder);
    for (const { path, content } of filesIn(original, folder))
      files[path] = rules ? upgradeTopic(path, content, rules) : content;
  }

  const shipped = shippedFiles('catalog/sources.json', 'catalog/attested.json');
  const upgraded = {
    'catalog/attested.json': shipped['catalog/attested.json'],
    ...nameSources(files, fixedFile(shipped, 'catalog/sources.json').sources),
    'rules/rulebook.json': { format: RULEBOOK_FORMAT },
  };
  return { files: documentOf(upgraded).files, tables, leftAlone };
}

export const upgradeFiles = (files: Files): Files => upgradeRulebook(files).files;

const upgradesByRevision = new LRUCache<string, Files>({ max: 8 });

/** The files in the current format. Undefined if they are too faulty to upgrade, which validation reports. */
export function upgraded(files: Files): Files | undefined {
  const { revision } = documentOf(files);
  try {
    if (!upgradesByRevision.has(revision) && checkShape(files).length === 0)
      upgradesByRevision.set(revision, upgradeFiles(files));
  } catch {
    return undefined;
  }
  return upgradesByRevision.get(revision);
}
