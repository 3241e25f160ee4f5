import { StringDecoder } from 'node:string_decoder';
import { tooLong } from '../limits.js';
import { damaged } from './unzip.js';
import { attribute, escapeXml, PREFIX } from './xml.js';

/** A cell as the file stores it. `value` is still escaped, and holds no markup. */
export interface StoredCell {
  /** 0-based. */
  readonly column: number;
  readonly type: string;
  readonly style: number;
  readonly value: string | undefined;
  readonly hasFormula: boolean;
}

export interface StoredRow {
  readonly number: number;
  readonly hidden: boolean;
  readonly cells: readonly StoredCell[];
}

/** Far past any real row, and short enough to search in one turn of the event loop. */
const LONGEST_ROW = 2 ** 21;

const ROW_START = new RegExp(`<${PREFIX}row(?=[\\s/>])`);
const CELL_START = new RegExp(`<${PREFIX}c(?=[\\s/>])`);
const DATA_END = new RegExp(`</${PREFIX}sheetData\\s*>|<${PREFIX}sheetData\\s*/>`);
const VALUE = new RegExp(`<${PREFIX}v(?:\\s[^<>]*)?>([^<]*)`);
const FORMULA = new RegExp(`<${PREFIX}f[\\s/>]`);
const TEXT_RUN = new RegExp(`<${PREFIX}t(?:\\s[^<>]*)?(?<!/)>([^<]*)`, 'g');
/** Japanese readings follow the text that they gloss. */
const READING = new RegExp(`<${PREFIX}rPh[\\s>]`);

const addressOf = attribute('r');
const typeOf = attribute('t');
const styleOf = attribute('s');
const hiddenOf = attribute('hidden');

const startTagOf = (xml: string): string => xml.slice(0, xml.indexOf('>'));

function withoutCdata(xml: string): string {
  const [before = '', ...sections] = xml.split('<![CDATA[');
  return (
    before + sections.map((section) => section.replace(/^([^]*?)\]\]>/, (_, text: string) => escapeXml(text))).join('')
  );
}

function columnOf(address: string): number {
  let column = 0;
  for (const letter of /^[A-Z]{1,3}/.exec(address)?.[0] ?? '') column = column * 26 + letter.charCodeAt(0) - 64;
  return column - 1;
}

function inlineText(xml: string): string {
  return Array.from((xml.split(READING, 1)[0] ?? '').matchAll(TEXT_RUN), (run) => run[1]).join('');
}

/** A row or a cell without an address follows the one before it. */
function rowOf(xml: string, previous: number): StoredRow {
  const [start = '', ...cellXmls] = withoutCdata(xml).split(CELL_START);
  const number = Number(addressOf(start) ?? previous + 1);
  if (!Number.isSafeInteger(number) || number <= previous) throw damaged();
  let column = -1;
  const cells = cellXmls.map((cell) => {
    const tag = startTagOf(cell);
    const address = addressOf(tag);
    const next = address === undefined ? column + 1 : columnOf(address);
    if (next <= column) throw damaged();
    column = next;
    const type = typeOf(tag) ?? 'n';
    const value = type === 'inlineStr' ? inlineText(cell) : VALUE.exec(cell)?.[1];
    return { column, type, style: Number(styleOf(tag) ?? 0), value, hasFormula: FORMULA.test(cell) };
  });
  return { number, hidden: /^(?:1|true)$/.test(hiddenOf(start) ?? ''), cells };
}

/** The rows of a worksheet's XML, as it is unpacked. */
export async function* worksheetRows(pieces: AsyncIterable<Buffer>): AsyncGenerator<StoredRow> {
  const decoder = new StringDecoder();
  let pending = '';
  let started = false;
  let ended = false;
  let number = 0;
  for await (const piece of pieces) {
    // What follows the rows is still unpacked, since the checksum covers all of it.
    if (ended) continue;
    const [data = '', after] = (pending + decoder.write(piece)).split(DATA_END, 2);
    ended = after !== undefined;
    const rows = data.split(ROW_START);
    pending = ended ? '' : (rows.pop() ?? '');
    for (const xml of rows) {
      if (started) {
        const row = rowOf(xml, number);
        number = row.number;
        yield row;
      }
      started = true;
    }
    if (pending.length > LONGEST_ROW) throw tooLong(`A cell after row ${number}`);
  }
  if (!ended) throw damaged();
}
