import { candidateName, type Candidate } from '../api/answers.js';
import { renderer, t } from '../language/text.js';
import { FONT } from './primitives.js';

const LINE_HEIGHT_PX = 16;
const MARGIN_PX = 8;
/** The file may be opened where the font is a wider one. */
const WIDTH_ALLOWANCE = 1.15;
/** These scripts put no space between words. */
const UNSPACED = /^[\p{Script=Han}\p{Script=Thai}]/u;

/** Breaks a text after a space, or before a word of a script that has no spaces. */
function wrap(text: string, widthPx: number): string[] {
  const context = document.createElement('canvas').getContext('2d');
  if (context === null) return [text];
  context.font = `${FONT['font-size']}px ${FONT['font-family']}`;
  const words: string[] = [];
  for (const { segment } of new Intl.Segmenter(renderer.get().language, { granularity: 'word' }).segment(text))
    words.push(UNSPACED.test(segment) || words.at(-1)?.endsWith(' ') ? segment : (words.pop() ?? '') + segment);
  const lines: string[] = [];
  for (const word of words) {
    const fits = context.measureText((lines.at(-1) ?? '') + word).width * WIDTH_ALLOWANCE <= widthPx;
    lines.push(fits ? (lines.pop() ?? '') + word : word);
  }
  return lines.map((line) => line.trim());
}

/** Extends a picture downward by its verdict, warnings and decision, since the file is passed on without the page. */
export function withCaption(picture: SVGSVGElement, candidate: Candidate, decision: string): SVGSVGElement {
  const { width, height } = picture.viewBox.baseVal;
  const lines = [
    t('web.drawing.verdict', { name: candidateName(candidate), verdict: candidate.verdict }),
    ...candidate.findings.filter(({ severity }) => severity !== 'note').map(({ message }) => message),
    t('web.title.decision', { id: decision }),
  ].flatMap((text) => wrap(text, width - 2 * MARGIN_PX));
  for (const [index, text] of lines.entries()) {
    const element = picture.appendChild(document.createElementNS(picture.namespaceURI, 'text'));
    element.setAttribute('x', `${MARGIN_PX}`);
    element.setAttribute('y', `${height + (index + 1) * LINE_HEIGHT_PX}`);
    element.textContent = text;
  }
  const fullHeight = height + lines.length * LINE_HEIGHT_PX + MARGIN_PX;
  for (const element of [picture, picture.querySelector('rect')]) element?.setAttribute('height', `${fullHeight}`);
  picture.setAttribute('viewBox', `0 0 ${width} ${fullHeight}`);
  // The language chooses between the Traditional and the Simplified form of a character.
  picture.setAttribute('lang', renderer.get().language);
  return picture;
}
