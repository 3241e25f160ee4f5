import { readFile, stat } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { Option, type Command } from 'commander';
import { listOf, messageIn } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { invalid, Refusal } from '../../common/refusal.js';
import { isRecord } from '../../rulebook/merging/json.js';
import { parseJson } from '../../rulebook/files/parse-json.js';
import { SHEET_LIMITS } from '../../common/sheets/sheet.js';
import { SYSTEMS } from '../../common/quantities/systems.js';

/** The bytes of a file, or of standard input for `-`. */
export async function readInput(path: string): Promise<Buffer> {
  if (path === '-') return buffer(process.stdin);
  const status = await stat(path).catch(() => undefined);
  if (status === undefined || status.isDirectory())
    throw new Refusal('not-found', say('request.file-missing', { path }));
  if (status.size <= SHEET_LIMITS.bytes) return readFile(path);
  throw new Refusal('too-large', say('request.file-too-large', { path, megabytes: SHEET_LIMITS.bytes / 2 ** 20 }));
}

/** Without a `path`, the bytes are those of an argument that starts with a brace. */
function parseJsonObject(bytes: Uint8Array, path?: string): Record<string, unknown> {
  const parsed = parseJson(bytes);
  if (!('value' in parsed)) {
    const summary = path === undefined ? say('request.argument-not-json') : say('request.file-not-json', { path });
    throw new Refusal('malformed', summary, [{ field: parsed.place || (path ?? 'argument'), ...messageIn(parsed) }]);
  }
  if (!isRecord(parsed.value)) throw new Refusal('malformed', say('request.file-not-object', { path: path ?? '' }));
  return parsed.value;
}

export const readJsonFile = async (path: string): Promise<Record<string, unknown>> =>
  parseJsonObject(await readInput(path), path);

export const camelCase = (name: string): string =>
  name.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());

/** One field of a request, written as `--field value`, as `field=value`, or in JSON. */
export interface Argument {
  readonly name: string;
  readonly value: unknown;
  readonly form: 'flag' | 'bare' | 'json';
}

/** The fields are not declared as options, because the rulebook may add its own. */
export async function readArguments(args: readonly string[]): Promise<Argument[]> {
  const read: Argument[] = [];
  const queue = [...args];
  for (let arg = queue.shift(); arg !== undefined; arg = queue.shift()) {
    const [, dashes, name, inlineValue] = /^(--)?([A-Za-z][\w.-]*)(?:=(.*))?$/s.exec(arg) ?? [];
    if (name === undefined || (dashes === undefined && inlineValue === undefined)) {
      const object = arg.trimStart().startsWith('{') ? parseJsonObject(Buffer.from(arg)) : await readJsonFile(arg);
      for (const [key, value] of Object.entries(object)) read.push({ name: key, value, form: 'json' });
      continue;
    }
    const isSwitch = queue[0] === undefined || queue[0].startsWith('--');
    const value = inlineValue ?? (isSwitch ? true : queue.shift());
    read.push({ name: camelCase(name), value, form: dashes ? 'flag' : 'bare' });
  }
  return read;
}

/** A later value of a field wins. */
export function fieldsOf(args: readonly Argument[]): Record<string, unknown> {
  const fields = new Map<string, unknown>();
  for (const { name, value, form } of args) {
    const [first = '', member] = form === 'json' ? [name] : name.split('.');
    fields.set(first, member === undefined ? value : { ...(fields.get(first) as object), [member]: value });
  }
  return Object.fromEntries(fields);
}

/** Reads a request from a JSON file or text, `--field value` and `field=value`, in any mix. */
export const readFields = async (args: readonly string[]): Promise<Record<string, unknown>> =>
  fieldsOf(await readArguments(args));

export const ACCEPT_OPTION = ['--accept <digest>', 'accept the questions that were shown with this digest'] as const;
export const COMMENT_OPTION = ['--comment <text>', 'why, for the history'] as const;

export const subcommand = (parent: Command, usage: string, description: string): Command =>
  parent.command(usage).description(description);

export const withUnits = (command: Command): Command =>
  command
    .addOption(new Option('--units <system>', 'the units of sentences and result files').choices(SYSTEMS))
    .addOption(
      new Option('--lang <language>', 'their language: en, zh-Hant, zh-Hans, th, or auto').env('PITCHLINE_LANG'),
    );

/** Lets a command take the arguments that `readFields` reads. */
export function withFields(command: Command, example: string): Command {
  return withUnits(command)
    .argument('[fields...]', 'a JSON file (- for standard input), --field value, or field=value')
    .allowUnknownOption()
    .option('--json', 'print JSON')
    .addHelpText('after', `\nExample:\n  pitchline ${example}`);
}

export function withSheetFlags(command: Command): Command {
  const decimal = new Option('--decimal <mark>', "the file's decimal mark, where the file does not show it");
  return command
    .option(
      '--encoding <name>',
      'the encoding of a text file that is not Unicode, if it is detected wrongly: big5, gbk, shift-jis, windows-874 …',
    )
    .addOption(decimal.choices(['point', 'comma']));
}

export function formatFromExtension<F extends string>(path: string, formats: readonly F[]): F {
  const format = formats.find((extension) => path.toLowerCase().endsWith(`.${extension}`));
  if (format !== undefined) return format;
  const endings = listOf(
    'alternatives',
    formats.map((extension) => `.${extension}`),
  );
  throw invalid([{ field: '--out', ...say('request.wrong-file-ending', { endings }) }]);
}
