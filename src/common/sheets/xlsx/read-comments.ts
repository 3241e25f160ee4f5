import { relationsOf, type Workbook, type Worksheet } from './open-workbook.js';
import { richTextOf, splitStruck } from './rich-text.js';
import { childOf, elements, type XmlElement } from './xml.js';

export interface Comment {
  /** The address of its cell. A text box has none. */
  readonly address?: string;
  readonly text: string;
}

const WANTED = { comment: 'commentList', threadedComment: 'ThreadedComments', txBody: 'sp' };
const PARTS = ['comments', 'threadedComment', 'drawing'];

const textUnder = ({ name, text, children }: XmlElement): string =>
  name === 't' ? text : children.map(textUnder).join('') + (name === 'p' || name === 'br' ? '\n' : '');

function textOf(element: XmlElement): string {
  const body = childOf(element, 'text');
  if (!body) return textUnder(element);
  if (element.name === 'threadedComment') return body.text;
  const { standing, struck } = splitStruck(richTextOf(body));
  return `${standing}\n${struck}`;
}

/** A worksheet's notes, threaded comments with their replies, and text boxes. */
export async function readComments({ archive }: Workbook, sheet: Worksheet): Promise<Comment[]> {
  const relations = [...(await relationsOf(archive, sheet.path)).values()].filter(({ kind }) => PARTS.includes(kind));
  const found: (Comment & { name: string })[] = [];
  for (const path of new Set(relations.map((relation) => relation.path))) {
    for await (const batch of elements(archive.read(path), WANTED)) {
      for (const element of batch)
        found.push({ name: element.name, address: element.attributes.ref, text: textOf(element).trim() });
    }
  }
  // Excel repeats each thread as a note, with advice for its older versions.
  const threaded = new Set(found.filter(({ name }) => name === 'threadedComment').map(({ address }) => address));
  return found.filter(({ name, address, text }) => text !== '' && !(name === 'comment' && threaded.has(address)));
}
