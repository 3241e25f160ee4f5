import type { Command } from 'commander';
import { say } from '../../common/messages/say.js';
import { invalid } from '../../common/refusal.js';
import type { Mapping } from '../../rulebook/records/mapping.js';
import { readJsonFile } from './input.js';

export interface MapFlags {
  readonly map?: readonly string[];
  readonly mapping?: string;
}

export const withMapFlags = (command: Command, examples: string): Command =>
  command
    .option(
      '--map <column=field>',
      `say what a column is, by its letter or heading: ${examples}; may be repeated`,
      (entry: string, earlier: readonly string[] = []) => [...earlier, entry],
    )
    .option('--mapping <file>', 'the same from a JSON file, such as {"E": "ignore"}');

async function mappingOf({ map = [], mapping }: MapFlags, repeatable?: RegExp): Promise<Mapping> {
  const entries = map.map((entry, index) => {
    // A heading may hold "=", but a field name never does.
    const separator = entry.lastIndexOf('=');
    if (separator < 1) throw invalid([{ field: '--map', ...say('command.batch.map-flag') }]);
    const key = entry.slice(0, separator);
    return [repeatable?.test(key.trim()) ? `${key} ${index + 1}` : key, entry.slice(separator + 1)] as const;
  });
  const fromFile = mapping === undefined ? {} : await readJsonFile(mapping);
  return { ...(fromFile as Mapping), ...Object.fromEntries(entries) };
}

/** The mapping of a drive list. Of two answers for one key, the later counts. */
export const readMapping = (flags: MapFlags): Promise<Mapping> => mappingOf(flags);

/** The mapping of a table of records, in which "every row" and "every column" may each be given several times. */
export const readRecordMapping = (flags: MapFlags): Promise<Mapping> => mappingOf(flags, /^every (?:row|column)$/i);
