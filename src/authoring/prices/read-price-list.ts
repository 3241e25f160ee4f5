/** Reads a price list from CSV or xlsx. Its other columns may hold costs, so nothing of them is kept or quoted. */
import Big from 'big.js';
import { memoizeByText } from '../../common/memoize.js';
import { minorDigitsOf } from '../../common/money.js';
import type { DecimalMark } from '../../common/quantities/decimal-mark.js';
import { countText, quote, shorten } from '../../common/quantities/quote.js';
import { readBoolean } from '../../common/quantities/read-choice.js';
import { Refusal, type FieldError } from '../../common/refusal.js';
import { mapInSlices } from '../../common/sheets/in-slices.js';
import { partNumberKey, priceListOf, type Price, type PriceList } from '../../rulebook/catalog/price-list.js';
import type { Mapping } from '../../rulebook/records/mapping.js';
import { readRecords, refuseRecords, type RecordSheet } from '../../rulebook/records/read-records.js';
import type { SheetRecord } from '../../rulebook/records/read-row.js';
import type { WantedColumn } from '../../rulebook/records/wanted-column.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { currenciesFor } from './currencies.js';

export const MAX_PRICES = 50_000;
const MAX_PART_NUMBER_LENGTH = 100;
/** As many as a spreadsheet keeps. Further digits are the noise of binary arithmetic, as in 0.30000000000000004. */
const PRICE_DIGITS = 15;
const MAX_PRICE = 1e12;

export interface PriceFileOptions {
  readonly mapping?: Mapping;
  readonly encoding?: string;
  readonly decimalMark?: DecimalMark;
}

const ON_REQUEST =
  /^(?:p\.? ?o\.? ?[ar]\.?|tb[acd]|(?:price )?(?:on|upon) (?:request|application)|call|ask|(?:preis )?auf anfrage|a\. ?a\.|[詢询議议][價价]|面[議议]|สอบถาม(?:ราคา)?)$/i;

const COLUMNS: readonly WantedColumn[] = [
  { name: 'partNumber', type: 'code', required: 'column' },
  { name: 'price', type: 'decimal', required: 'column', noValue: ON_REQUEST },
  { name: 'currency', type: 'text' },
  { name: 'per', type: 'text' },
  { name: 'available', type: 'text' },
];

const UNIT_WORDS: Readonly<Record<Price['per'], RegExp>> = {
  each: /^(?:each|ea|pcs?|pieces?|unit|item|sets?|st|stk|stück|[個个件只組组套]|ชิ้น|ตัว|ชุด)$/,
  link: /^(?:links?|pitch|glied|[節节目]|ข้อ)$/,
  m: /^(?:m|mtr|met(?:re|er)s?|米|公尺|เมตร)$/,
};
const AVAILABLE = /^(?:available|in stock|lieferbar|有[貨货]?|มี(?:สินค้า)?)$/;
const QUANTITY = /^(-?)>? ?(\d[\d.,' ]*)\+?$/;
const UNAVAILABLE =
  /^(?:unavailable|not available|out of stock|not in stock|sold out|discontinued|nicht lieferbar|[缺無无][貨货]|[無无]|หมด|ไม่มี(?:สินค้า)?)$/;

const plain = (text: string): string => text.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ');

const readPer = memoizeByText((text): Price['per'] | undefined => {
  const word = plain(text).replace(/^(?:per |\/ ?|1 ?)|\.$/g, '');
  return (Object.keys(UNIT_WORDS) as Price['per'][]).find((per) => UNIT_WORDS[per].test(word));
});

/** A quantity in stock counts as yes. One below zero is owed to customers. */
const readAvailable = memoizeByText((text): boolean | undefined => {
  const reading = readBoolean(text);
  if ('value' in reading) return reading.value;
  const [, minus, digits] = QUANTITY.exec(plain(text)) ?? [];
  if (digits !== undefined) return !minus && /[1-9]/.test(digits);
  return AVAILABLE.test(plain(text)) ? true : UNAVAILABLE.test(plain(text)) ? false : undefined;
});

/** A figure in a column of words may be a cost from a row whose cells have shifted. */
const named = (text: string): string => (/\d/.test(text) ? 'This' : quote(text));

type Report = (row: number, column: string, message: string) => undefined;
type PriceRow = Price & { readonly partNumber: string };

/** Such a row heads a group, or names a part of which the list says nothing. */
const saysNothing = ({ values: { price, per, available } }: SheetRecord): boolean =>
  (price ?? per ?? available) === undefined;

function readRow({ row, values }: SheetRecord, report: Report): PriceRow | undefined {
  const [partNumber, amount, unit, stock] = ['partNumber', 'price', 'per', 'available'].map((name) =>
    values[name]?.toString(),
  );
  if (partNumber === undefined)
    return amount === undefined
      ? undefined
      : report(row, 'partNumber', `It has a price, but no part number. Fill it in, or answer "row ${row}=ignore".`);
  // Stray quotation marks join rows into one cell, with their costs.
  if (/[\r\n]/.test(partNumber))
    return report(row, 'partNumber', 'A part number cannot run over several lines. Check its quotation marks.');
  if (partNumber.length > MAX_PART_NUMBER_LENGTH)
    return report(row, 'partNumber', `A part number has at most ${MAX_PART_NUMBER_LENGTH} characters.`);
  const price = amount === undefined ? undefined : new Big(amount).prec(PRICE_DIGITS);
  if (price?.lt(0)) return report(row, 'price', 'A price cannot be negative.');
  if (price?.gte(MAX_PRICE)) return report(row, 'price', 'A price has at most 12 digits before its decimals.');
  const per = unit === undefined ? 'each' : readPer(unit);
  if (per === undefined) return report(row, 'per', `${named(unit ?? '')} is none of each, link and m.`);
  const available = stock === undefined ? undefined : readAvailable(stock);
  if (stock !== undefined && available === undefined)
    return report(row, 'available', `${named(stock)} is neither yes nor no, nor a quantity in stock.`);
  return { partNumber, ...(price && { price: price.toFixed() }), per, ...(available !== undefined && { available }) };
}

/** The currencies that every code and sign in the list allows. */
function commonCurrencies(records: readonly SheetRecord[], report: Report): readonly string[] {
  const seen = new Set<string>();
  let common: { codes: readonly string[]; row: number; typed: string } | undefined;
  for (const { row, values, currency: beside } of records) {
    for (const [column, typed] of [
      ['currency', values.currency?.toString()],
      ['price', beside],
    ] as const) {
      if (typed === undefined || seen.has(typed)) continue;
      seen.add(typed);
      const all = currenciesFor(typed);
      const codes = all.filter((code) => common?.codes.includes(code) ?? true);
      if (all.length === 0) report(row, column, `${named(typed)} is no currency. Give its code, such as EUR.`);
      else if (codes.length > 0) common = { codes, row, typed };
      else
        report(
          row,
          column,
          `It is in ${quote(typed)}, but row ${common?.row} is in ${quote(common?.typed ?? '')}. A list has one currency.`,
        );
    }
  }
  return common?.codes ?? [];
}

async function listIn({ records, assumedDecimal, placeOf }: RecordSheet): Promise<PriceList> {
  const errors: FieldError[] = [];
  const report: Report = (row, column, message) => void errors.push({ field: placeOf(row, column), message });
  const [currency, another] = commonCurrencies(records, report);
  const rows = new Map<string, { row: number; price: PriceRow }>();
  await mapInSlices(records, (record) => {
    const price = saysNothing(record) ? undefined : readRow(record, report);
    if (price === undefined) return;
    const key = partNumberKey(price.partNumber);
    const first = rows.get(key);
    if (first === undefined) rows.set(key, { row: record.row, price });
    else if ((['price', 'per', 'available'] as const).some((member) => first.price[member] !== price[member]))
      report(
        record.row,
        'partNumber',
        `Row ${first.row} has ${quote(price.partNumber)} too, and says otherwise. Keep one of them.`,
      );
  });
  if (assumedDecimal && currency && minorDigitsOf(currency) === 0) {
    const doubt = `The point of ${quote(assumedDecimal.text)} may mark thousands, as ${currency} has no decimals.`;
    report(assumedDecimal.row, 'price', `${doubt} Set the decimal option to point or comma.`);
  }
  if (errors.length > 0) throw refuseRecords(`${countText(errors.length, 'cell')} cannot be used.`, errors);
  if (rows.size === 0) throw new Refusal('invalid', 'The file has no prices. The current list is kept.');
  if (currency === undefined || another !== undefined) {
    const cause = currency ? 'Several currencies have its sign.' : 'It names no currency.';
    const message = `${cause} Give the code in a column "currency", or answer as in "every row=currency:EUR".`;
    throw refuseRecords("The list's currency is not clear.", [{ field: 'currency', message }]);
  }
  return priceListOf(
    currency,
    Array.from(rows.values(), ({ price }) => price),
  );
}

/** The usual refusals advise splitting a file, whose parts would replace each other, or quote any of its text. */
function refuseAsPriceList(error: unknown): never {
  const code = error instanceof Refusal && error.wording.code;
  if (code === 'file.zero-byte') throw new Refusal('malformed', 'The file holds a zero byte. Save it again as CSV.');
  if (code !== 'file.too-many-rows') throw error;
  const limit = MAX_PRICES.toLocaleString('en');
  throw new Refusal('too-large', `A price list has at most ${limit} rows. Leave out the parts that the catalog lacks.`);
}

/** `rulebook` lends its synonyms for headings. */
export async function readPriceSheet(
  file: Uint8Array,
  { mapping, encoding, decimalMark }: PriceFileOptions,
  rulebook?: Rulebook,
): Promise<{ list: PriceList; notes: string[] }> {
  const sheet = await readRecords(file, COLUMNS, {
    table: 'prices',
    wordFiles: rulebook?.catalog.wordFiles(),
    maxRows: MAX_PRICES,
    hasPrivateColumns: true,
    mapping,
    encoding,
    decimalMark,
  }).catch(refuseAsPriceList);
  const lacksUnit = sheet.records.some(({ values }) => values.price !== undefined && values.per === undefined);
  const skipped = sheet.records
    .filter((record) => record.values.partNumber && saysNothing(record))
    .map(({ row }) => row);
  const notes = [
    ...sheet.notes,
    ...(skipped.length > 0 ? [`Rows without a price, left out: ${shorten(skipped.join(', '))}.`] : []),
    ...(lacksUnit ? ['A price without "per" is taken to be for each piece.'] : []),
  ];
  return { list: await listIn(sheet), notes };
}
