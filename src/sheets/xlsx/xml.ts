import { StringDecoder } from 'node:string_decoder';
import { tooLong } from '../limits.js';
import { damaged } from './unzip.js';

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const ENTITY = /&(?:(amp|lt|gt|quot|apos)|#(\d{1,6}|x[\da-fA-F]{1,5}));/g;

/** Some writers put a namespace prefix on every tag. */
const PREFIX = '(?:\\w{1,20}:)?';
/** Far past any real row, and short enough to search in one turn of the event loop. */
const LONGEST_ELEMENT = 2 ** 21;

export function escapeXml(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

/** Entities that a document declares for itself are never expanded. */
export function unescapeXml(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(ENTITY, (entity, name?: string, code?: string) =>
    name ? (ENTITIES[name] ?? entity) : String.fromCodePoint(Number(`0${code}`)),
  );
}

/** Makes a reader of one attribute from the text of a start tag. */
export function attribute(name: string): (tag: string) => string | undefined {
  const pattern = new RegExp(`\\s${PREFIX}${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)')`);
  return (tag) => {
    const match = pattern.exec(tag);
    return match ? unescapeXml(match[1] ?? match[2] ?? '') : undefined;
  };
}

export function isTrue(value: string | undefined): boolean {
  return value === '1' || value?.toLowerCase() === 'true';
}

/** Matches where an element of that name starts. */
export function startOf(name: string): RegExp {
  return new RegExp(`<${PREFIX}${name}(?=[\\s/>])`);
}

/** Matches an element of that name, and captures its text. */
export function withText(name: string, flags?: string): RegExp {
  return new RegExp(`<${PREFIX}${name}(?:\\s[^<>]*)?(?<!/)>([^<]*)`, flags);
}

/** The start tag of each element of that name, with any text that follows it. */
export function startTags(xml: string, name: string): string[] {
  return xml.match(new RegExp(`${startOf(name).source}[^<]*`, 'g')) ?? [];
}

/** What the first element of that name holds. */
export function contentOf(xml: string, name: string): string {
  return xml.split(new RegExp(`</?${PREFIX}${name}(?=[\\s/>])`), 2)[1] ?? '';
}

function withoutCdata(xml: string): string {
  if (!xml.includes('<![CDATA[')) return xml;
  const [before = '', ...sections] = xml.split('<![CDATA[');
  const escaped = sections.map((section) => section.replace(/^([^]*?)\]\]>/, (_, text: string) => escapeXml(text)));
  return before + escaped.join('');
}

/** The children of a long list element, each from just after its name, a batch for each piece that is unpacked. */
export async function* children(pieces: AsyncIterable<Buffer>, list: string, child: string): AsyncGenerator<string[]> {
  const start = startOf(child);
  const end = new RegExp(`</${PREFIX}${list}\\s*>|${startOf(list).source}[^<>]*/>`);
  const decoder = new StringDecoder();
  let pending = '';
  let started = false;
  let ended = false;
  for await (const piece of pieces) {
    // What follows the list is still unpacked, since the checksum covers all of it.
    if (ended) continue;
    const [xml = '', after] = (pending + decoder.write(piece)).split(end, 2);
    ended = after !== undefined;
    const complete = xml.split(start);
    pending = ended ? '' : (complete.pop() ?? '');
    if (pending.length > LONGEST_ELEMENT) throw tooLong('A cell of the workbook');
    yield complete.slice(started ? 0 : 1).map(withoutCdata);
    started ||= complete.length > 0;
  }
  if (!ended) throw damaged();
}
