import { childOf, isTrue, unescapeCellText, type XmlElement } from './xml.js';

/** A string is split into runs where its font changes. */
interface Run {
  readonly text: string;
  /** Undefined if the run has the font of its cell. */
  readonly struck?: boolean;
}

/** Plain text, unless it has runs with fonts of their own. */
export type RichText = string | readonly Run[];

const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁾';
const ON_THE_LINE = '0123456789-)';

export function isStruck(font: XmlElement): boolean {
  const strike = childOf(font, 'strike');
  return strike !== undefined && isTrue(strike.attributes.val ?? '1');
}

/** Raised digits become superscript characters, so that 48¹ is never 481, and min⁻¹ stays a unit. */
function raised(text: string, following: string): string {
  if (following.startsWith('/')) return ` ${text}`;
  return text.replace(/[−–]/g, '-').replace(/[\d)-]/g, (sign) => RAISED.charAt(ON_THE_LINE.indexOf(sign)));
}

/** Reads a shared string, an inline string or a comment. Japanese phonetic readings are left out. */
export function richTextOf({ children }: XmlElement): RichText {
  const parts = children.filter(({ name }) => name === 'r' || name === 't');
  const texts = parts.map((part) => unescapeCellText((part.name === 't' ? part : childOf(part, 't'))?.text ?? ''));
  const fonts = parts.map((part) => childOf(part, 'rPr'));
  if (!fonts.some(Boolean)) return texts.join('');
  return texts.map((text, at) => {
    const font = fonts[at];
    const isRaised = font && childOf(font, 'vertAlign')?.attributes.val === 'superscript';
    return { text: isRaised ? raised(text, texts[at + 1] ?? '') : text, struck: font && isStruck(font) };
  });
}

/** Separates the text that stands from the text that is struck out. A space keeps the digits around a gap apart. */
export function splitStruck(rich: RichText, isCellStruck = false): { standing: string; struck: string } {
  const runs = typeof rich === 'string' ? [{ text: rich }] : rich;
  const join = (wanted: boolean): string =>
    runs.map(({ text, struck = isCellStruck }: Run) => (struck === wanted ? text : ' ')).join('');
  const struck = join(true).trim();
  return struck === ''
    ? { standing: runs.map(({ text }) => text).join(''), struck }
    : { standing: join(false).trim(), struck };
}
