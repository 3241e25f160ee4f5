import iconv from 'iconv-lite';
import { columnLetter } from '../../../src/common/sheets/sheet.js';
import { workbookParts, zip } from '../../common/sheets/files.js';

/** A value, a value with its number format or struck out, or a cell's own XML. */
export type Written =
  string | number | null | { value: number | string; format: string; isStruck?: boolean } | { xml: string };

export interface Tab {
  rows: Written[][];
  merges?: string[];
  state?: string;
  /** By the address of their cell. */
  comments?: Record<string, string>;
  /** Counted from 1. */
  hiddenColumn?: number;
}

export const shown = (value: number | string, format: string): Written => ({ value, format });

export const struck = (value: number | string): Written => ({ value, format: 'General', isStruck: true });

const FONTS = { plain: '', raised: '<vertAlign val="superscript"/>', struck: '<strike/>' };

/** A text whose parts have fonts of their own. */
export function rich(...runs: [text: string, font: keyof typeof FONTS][]): Written {
  const parts = runs.map(([text, font]) => `<r><rPr>${FONTS[font]}</rPr><t xml:space="preserve">${text}</t></r>`);
  return { xml: `<c t="inlineStr"><is>${parts.join('')}</is></c>` };
}

const escaped = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');

/** A workbook as a spreadsheet saves it. `settings` replaces what says that it was calculated. */
export function book(tabs: Record<string, Tab | Written[][]>, settings = '<calcPr calcId="191029"/>'): Buffer {
  const formats: { format: string; isStruck?: boolean }[] = [];
  const cell = (written: Written, address: string): string => {
    if (written === null) return '';
    if (typeof written === 'object' && 'xml' in written) return written.xml.replace('<c', `<c r="${address}"`);
    const { value, ...style } = typeof written === 'object' ? written : { value: written, format: '' };
    const start = `<c r="${address}" s="${style.format ? formats.push(style) : 0}"`;
    return typeof value === 'number'
      ? `${start}><v>${value}</v></c>`
      : `${start} t="inlineStr"><is><t>${escaped(value)}</t></is></c>`;
  };
  const sheets = Object.entries(tabs).map(
    ([name, tab]) => ({ name, ...(Array.isArray(tab) ? { rows: tab } : tab) }) as Tab & { name: string },
  );
  const rowsOf = ({ rows }: Tab) =>
    rows
      .map(
        (row, at) =>
          `<row r="${at + 1}">${row.map((written, column) => cell(written, `${columnLetter(column)}${at + 1}`)).join('')}</row>`,
      )
      .join('');
  const parts = workbookParts(Object.fromEntries(sheets.map((sheet) => [sheet.name, rowsOf(sheet)])), settings);
  sheets.forEach(({ name, merges = [], state, comments, hiddenColumn }, at) => {
    const merged = `<mergeCells>${merges.map((range) => `<mergeCell ref="${range}"/>`).join('')}</mergeCells>`;
    parts[`xl/${at}.xml`] = parts[`xl/${at}.xml`]!.replace('</worksheet>', `${merged}</worksheet>`);
    if (hiddenColumn) {
      const columns = `<cols><col min="${hiddenColumn}" max="${hiddenColumn}" hidden="1"/></cols>`;
      parts[`xl/${at}.xml`] = parts[`xl/${at}.xml`]!.replace('<sheetData>', `${columns}<sheetData>`);
    }
    if (comments) {
      const list = Object.entries(comments).map(
        ([address, text]) => `<comment ref="${address}"><text><t>${escaped(text)}</t></text></comment>`,
      );
      parts[`xl/comments${at}.xml`] = `<comments><commentList>${list.join('')}</commentList></comments>`;
      parts[`xl/_rels/${at}.xml.rels`] =
        `<Relationships><Relationship Id="c" Type="x/comments" Target="comments${at}.xml"/></Relationships>`;
    }
    if (state)
      parts['xl/workbook.xml'] = parts['xl/workbook.xml']!.replace(`name="${name}"`, `name="${name}" state="${state}"`);
  });
  const codes = formats
    .map(({ format: code }, at) => `<numFmt numFmtId="${164 + at}" formatCode="${escaped(code)}"/>`)
    .join('');
  const styles = formats
    .map(({ isStruck }, at) => `<xf numFmtId="${164 + at}" fontId="${isStruck ? 1 : 0}"/>`)
    .join('');
  return zip({
    ...parts,
    'xl/styles.xml': `<styleSheet><numFmts>${codes}</numFmts><fonts><font/><font><strike/></font></fonts><cellXfs><xf/>${styles}</cellXfs></styleSheet>`,
  });
}

/** Lines whose cells are separated by "|", as the text file that a spreadsheet saves. */
export function saved(lines: readonly string[], separator = ',', encoding = 'utf-8'): Buffer {
  const quoted = (cell: string) =>
    cell.includes(separator) || /["\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  const text = lines.map((line) => line.split('|').map(quoted).join(separator)).join('\r\n');
  return iconv.encode(`${text}\r\n`, encoding, { addBOM: encoding.startsWith('utf') });
}

/** The same lines as a workbook, with numbers as numbers. */
export function typedIn(lines: readonly string[], decimalMark = '.'): Buffer {
  const isNumber = decimalMark === '.' ? /^-?\d+(?:\.\d+)?$/ : /^-?\d+(?:,\d+)?$/;
  const cell = (text: string) => (isNumber.test(text) ? Number(text.replace(',', '.')) : text || null);
  return book({ Sheet1: lines.map((line) => line.split('|').map(cell)) });
}
