import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LRUCache } from 'lru-cache';
import { readCatalog } from '../catalog/catalog.js';
import { documentOf, formatOf } from '../document.js';
import { declarationsIn } from '../rulebook.js';
import { filesIn, fixedFile, RULEBOOK_FORMAT, type Files } from '../schemas/files.js';
import type { NamedSource } from '../schemas/catalog.js';
import type { Lookup, Table } from '../schemas/topic.js';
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

const shippedFile = (path: string): unknown => JSON.parse(readFileSync(join(PACKAGE_FOLDER, path), 'utf8'));

/** Rewrites a valid rulebook in the current format, so that it gives the same answers. */
export function upgradeRulebook(original: Files): Upgrade {
  if (formatOf(original) >= RULEBOOK_FORMAT) return { files: original, tables: [], leftAlone: [] };
  const files: Record<string, unknown> = { ...original };
  const [tables, leftAlone]: [string[], Upgrade['leftAlone'][number][]] = [[], []];

  for (const rules of Object.values(declarationsIn(original, readCatalog(original)))) {
    for (const { path, content } of filesIn(original, rules.folder)) {
      const lists: { tables: Table[]; lookups: Lookup[] } = { tables: [], lookups: [] };
      for (const lookup of content.lookups ?? []) {
        const table = lookupToTable(lookup, rules);
        if (typeof table === 'string') {
          lists.lookups.push(lookup);
          leftAlone.push({ file: path, fact: lookup.fact, reason: table });
        } else lists.tables.push(table);
      }
      tables.push(...lists.tables.map(({ fact }) => fact));
      const filled = Object.entries(lists).filter(([, list]) => list.length > 0);
      const members = Object.entries<unknown>(content).flatMap((member) =>
        member[0] === 'lookups' ? filled : [member],
      );
      files[path] = Object.fromEntries(members);
    }
  }

  const { sources } = shippedFile('catalog/sources.json') as { sources: NamedSource[] };
  const upgraded = {
    'catalog/attested.json': shippedFile('catalog/attested.json'),
    ...nameSources(files, sources),
    'rules/rulebook.json': { ...fixedFile(original, 'rules/rulebook.json'), format: RULEBOOK_FORMAT },
  };
  return { files: documentOf(upgraded).files, tables, leftAlone };
}

export const upgradeFiles = (files: Files): Files => upgradeRulebook(files).files;

const upgradesByRevision = new LRUCache<string, Files>({ max: 8 });

/** The files in the current format. Undefined if they are too faulty to upgrade, which validation reports. */
export function tryUpgradeFiles(files: Files): Files | undefined {
  const { revision } = documentOf(files);
  try {
    if (!upgradesByRevision.has(revision) && checkShape(files).length === 0)
      upgradesByRevision.set(revision, upgradeFiles(files));
  } catch {
    return undefined;
  }
  return upgradesByRevision.get(revision);
}
