import { writeFile } from 'node:fs/promises';
import type { Command } from 'commander';
import { priceListReply, priceRows } from '../../../authoring/prices/export-prices.js';
import type { PartChange, PriceChanges, UploadedPrices } from '../../../authoring/prices/schemas.js';
import { uploadPrices, type UploadOptions } from '../../../authoring/prices/upload-prices.js';
import { countText } from '../../../common/quantities/quote.js';
import { Refusal } from '../../../common/refusal.js';
import { sheetOptions, type RawSheetOptions } from '../../../common/sheets/sheet-options.js';
import { writeSheet } from '../../../common/sheets/write-sheet.js';
import { PAGE_FIELDS, pageOf } from '../../../decisions/audit/search-query.js';
import { CHANGE_TITLES, describePrice } from '../../../rulebook/editing/price-wording.js';
import { readValidRequest } from '../../../selection/read-request.js';
import type { PriceEntry } from '../../../store/store.js';
import { ACCEPT_OPTION, COMMENT_OPTION, formatFromExtension, readInput, subcommand, withSheetFlags } from '../input.js';
import { readRecordMapping, withMapFlags, type MapFlags } from '../map-flags.js';
import { withPublishedRevision } from '../open.js';
import { bullets, present, print, section, table } from '../output.js';
import { author } from '../publishing/input.js';

type UploadFlags = MapFlags &
  Pick<RawSheetOptions, 'decimal'> &
  Pick<UploadOptions, 'encoding' | 'accept' | 'acceptChanges' | 'comment' | 'trial'>;

/** `--json` lists more. */
const MAX_SHOWN_PARTS = 10;

function changeRow({ partNumber, before, after }: PartChange): string[] {
  return [partNumber, [before, after].flatMap((price) => (price ? describePrice(price) : [])).join(' → ')];
}

function renderChanges(changes: PriceChanges): string[] {
  return Object.entries(CHANGE_TITLES).flatMap(([kind, title]) => {
    const { count, parts } = changes[kind as keyof PriceChanges];
    const more = count > MAX_SHOWN_PARTS ? [`  and ${count - MAX_SHOWN_PARTS} more`] : [];
    return section(`${title}: ${count}`, [...table(parts.slice(0, MAX_SHOWN_PARTS).map(changeRow)), ...more]);
  });
}

function renderUpload(upload: UploadedPrices): string[] {
  const { version, previous, entry, parts, currency, changes, questions, digest, notes } = upload;
  const state = entry
    ? 'is in force'
    : version === previous
      ? 'was in force already'
      : 'was not stored, as this is a trial';
  return [
    `Price list ${version} ${state}: ${countText(parts, 'part')}, in ${currency}.`,
    ...renderChanges(changes),
    ...section(entry ? 'Accepted' : 'Questions', bullets(questions)),
    ...section('Notes', bullets(notes.map((message) => ({ message })))),
    ...(digest && !entry ? ['', `If all this is meant, accept it with --accept ${digest}`] : []),
  ];
}

function renderHistory(entries: readonly PriceEntry[]): string[] {
  if (entries.length === 0) return ['There is no such upload.'];
  const lines = table(
    entries.map(({ number, createdAt, version, parts, author, comment }) => {
      return [`${number}`, createdAt, version, countText(parts, 'part'), author, comment];
    }),
  );
  return entries.flatMap(({ accepted = [] }, index) => [
    lines[index] ?? '',
    ...accepted.map((sentence) => `       Accepted: ${sentence}`),
  ]);
}

export function prices(group: Command): void {
  const upload = subcommand(
    group,
    'upload <file>',
    'replace the price list with a CSV or xlsx file, and show what changed',
  );
  withMapFlags(withSheetFlags(upload), 'C=price, "every row=currency:EUR"')
    .option('--trial', 'show the changes and the questions, and store nothing')
    .option(...ACCEPT_OPTION)
    .option('--accept-changes', 'accept all questions without showing them; for scripts')
    .option(...COMMENT_OPTION)
    .option('--json', 'print JSON')
    .action(async (path: string, flags: UploadFlags) => {
      const file = await readInput(path);
      const options = { ...flags, ...sheetOptions(flags), mapping: await readRecordMapping(flags), author: author() };
      await withPublishedRevision(async (pitchline) =>
        present(await uploadPrices(pitchline, file, options), renderUpload),
      );
    });

  subcommand(group, 'export', 'write the current price list, or an earlier one')
    .argument('<file>', 'a .csv or .xlsx file')
    .argument('[version]', "from the history, or a decision's priceList")
    .action((path: string, version: string | undefined) => {
      const format = formatFromExtension(path, ['csv', 'xlsx']);
      return withPublishedRevision(async ({ prices }) => {
        const list = version === undefined ? prices.current : await prices.list(version);
        if (list === undefined) throw new Refusal('not-found', 'No price list has been uploaded yet.');
        await writeFile(path, await writeSheet(priceRows(priceListReply(list)), format));
        print(`Price list ${list.version} is in ${path}.`);
      });
    });

  subcommand(group, 'history', 'list who uploaded a price list, when, and what was accepted')
    .option('--limit <count>', 'entries to show')
    .option('--before <number>', 'only entries below this number')
    .option('--json', 'print JSON')
    .action(({ limit, before }: { limit?: string; before?: string }) =>
      withPublishedRevision(async ({ prices }) =>
        present(await prices.store.history(pageOf(readValidRequest({ limit, before }, PAGE_FIELDS))), renderHistory),
      ),
    );
}
