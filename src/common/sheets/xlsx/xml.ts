import { StringDecoder } from 'node:string_decoder';
import sax from 'sax';
import { tooLong, SHEET_LIMITS } from '../sheet.js';
import { damaged } from './archive.js';

export type Attributes = Readonly<Record<string, string>>;

export interface XmlElement {
  /** Without the namespace prefix that some writers put on every tag. */
  readonly name: string;
  readonly attributes: Attributes;
  readonly children: XmlElement[];
  text: string;
}

/** Both limits are far beyond any real workbook. They bound the memory that an open element takes. */
const MAX_ELEMENT_LENGTH = 2 ** 21;
const MAX_DEPTH = 100;

export function isTrue(value: string | undefined): boolean {
  return value === '1' || value?.toLowerCase() === 'true';
}

export function childOf(element: XmlElement, name: string): XmlElement | undefined {
  return element.children.find((child) => child.name === name);
}

/**
 * Yields the wanted elements, in a batch for each chunk of input. `parents` maps each wanted name to its parent's name.
 * sax never expands an entity that a document declares for itself.
 */
export async function* elements(
  pieces: AsyncIterable<Buffer>,
  parents: Readonly<Record<string, string>>,
): AsyncGenerator<XmlElement[]> {
  const parser = sax.parser(true, { strictEntities: true } as sax.SAXOptions);
  const open: XmlElement[] = [];
  const batch: XmlElement[] = [];
  let wanted: XmlElement | undefined;
  let bufferedFrom = 0;
  /** For each open tag, whether it is in `open`. */
  const tags: boolean[] = [];
  let skippedFrom = Infinity;
  const addText = (text: string): void => {
    if (tags.length > skippedFrom) return;
    const element = open.at(-1);
    // XML reads every line end as a line feed, which sax leaves to its caller.
    if (wanted && element) element.text += text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  };
  parser.ontext = addText;
  parser.oncdata = addText;
  parser.onopentag = (tag): void => {
    const { name, attributes } = tag as sax.Tag;
    const element: XmlElement = { name: name.slice(name.indexOf(':') + 1), attributes, children: [], text: '' };
    // Alternate content offers a Choice to programs that know an extension, and a Fallback in its place to all others.
    if (element.name === 'Choice') skippedFrom = Math.min(skippedFrom, tags.length);
    const isKept = tags.length < skippedFrom && element.name !== 'AlternateContent' && element.name !== 'Fallback';
    if (tags.push(isKept) > MAX_DEPTH) throw damaged();
    if (!isKept) return;
    const parent = open.at(-1);
    if (wanted) parent?.children.push(element);
    else if (parent && parents[element.name] === parent.name) wanted = element;
    open.push(element);
  };
  parser.onclosetag = (): void => {
    const isKept = tags.pop();
    if (tags.length === skippedFrom) skippedFrom = Infinity;
    if (!isKept) return;
    const element = open.pop();
    if (wanted && wanted !== element) return;
    if (wanted) batch.push(wanted);
    wanted = undefined;
    bufferedFrom = parser.position;
  };
  parser.onerror = (): never => {
    throw damaged();
  };

  const decoder = new StringDecoder();
  let length = 0;
  for await (const piece of pieces) {
    const xml = decoder.write(piece);
    parser.write(xml);
    length += xml.length;
    if (length - bufferedFrom > MAX_ELEMENT_LENGTH) throw tooLong();
    yield batch.splice(0);
  }
  if (length > 0) parser.close();
}

/** Excel escapes what XML cannot hold as _x0001_, so text that looks like an escape has its underscore escaped too. */
const NEEDS_ESCAPE = /[^\t\n -\ufffd]|_(?=x[\da-fA-F]{4})/g;
const ESCAPED = /_x([\da-fA-F]{4})_/g;

export function escapeCellText(text: string): string {
  const escape = (character: string): string => `_x${character.charCodeAt(0).toString(16).padStart(4, '0')}_`;
  const cut = text.slice(0, SHEET_LIMITS.cellLength);
  return cut.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replace(NEEDS_ESCAPE, escape);
}

export function unescapeCellText(stored: string): string {
  return stored.replace(ESCAPED, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
