import { candidateName, type Candidate } from '../api/answers.js';

const LINE_HEIGHT_PX = 16;
const LETTER_WIDTH_PX = 7;
const MARGIN_PX = 8;

/** Extends a picture downward by its verdict, warnings and decision, since the file is passed on without the page. */
export function withCaption(picture: SVGSVGElement, candidate: Candidate, decision: string): SVGSVGElement {
  const { width, height } = picture.viewBox.baseVal;
  const line = new RegExp(`\\S.{0,${Math.floor((width - 2 * MARGIN_PX) / LETTER_WIDTH_PX)}}(?= |$)|\\S+`, 'g');
  const lines = [
    `${candidateName(candidate)}: ${candidate.verdict === 'rejected' ? 'REJECTED' : candidate.verdict}.`,
    ...candidate.findings.filter(({ severity }) => severity !== 'note').map(({ message }) => message),
    `Decision ${decision}`,
  ].flatMap((text) => text.match(line) ?? []);
  for (const [index, text] of lines.entries()) {
    const element = picture.appendChild(document.createElementNS(picture.namespaceURI, 'text'));
    element.setAttribute('x', `${MARGIN_PX}`);
    element.setAttribute('y', `${height + (index + 1) * LINE_HEIGHT_PX}`);
    element.textContent = text;
  }
  const fullHeight = height + lines.length * LINE_HEIGHT_PX + MARGIN_PX;
  for (const element of [picture, picture.querySelector('rect')]) element?.setAttribute('height', `${fullHeight}`);
  picture.setAttribute('viewBox', `0 0 ${width} ${fullHeight}`);
  return picture;
}
