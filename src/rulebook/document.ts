import { createHash } from 'node:crypto';
import { stringify } from 'safe-stable-stringify';
import { isRecord } from './merging/json.js';
import { copySourceText } from './files/line-numbers.js';
import { RULEBOOK_FORMAT, type Files } from './schemas/files.js';

/** A rulebook as it is stored and as the API carries it. */
export interface RulebookDocument {
  /** A hash of the files' content. Whitespace and the order of members do not affect it. */
  readonly revision: string;
  readonly format: number;
  readonly files: Files;
}

/** `$schema` only tells an editor where the schema lies, which differs from folder to folder. */
function withoutSchema(content: unknown): unknown {
  if (!isRecord(content)) return content;
  const { $schema, ...rest } = content;
  copySourceText(content, rest);
  return rest;
}

/** The format version that the files declare. Validation checks them against it. */
export function formatOf(files: Files): number {
  const manifest = files['rules/rulebook.json'];
  return isRecord(manifest) && typeof manifest.format === 'number' ? manifest.format : RULEBOOK_FORMAT;
}

export function documentOf(unsorted: Files): RulebookDocument {
  const paths = Object.keys(unsorted).sort();
  const files = Object.fromEntries(paths.map((path) => [path, withoutSchema(unsorted[path])]));
  const revision = createHash('sha256').update(stringify(files)).digest('hex').slice(0, 32);
  return { revision, format: formatOf(files), files };
}
