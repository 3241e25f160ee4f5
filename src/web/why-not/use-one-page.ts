import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

const PIXELS_PER_MM = 96 / 25.4;
/** Inside margins of 12 mm: the width of A4, and a little under the height of Letter, so that either takes the page. */
const [WIDTH_MM, HEIGHT_MM] = [186, 252];
const FONT_SIZES_PX = [14, 13, 12, 11, 10, 9, 8];

/** Gives an element the largest font size at which it fits one printed page. All its lengths must be in em. */
export function useOnePage<E extends HTMLElement>(): RefObject<E | null> {
  const element = useRef<E>(null);
  useLayoutEffect(() => {
    if (element.current === null) return;
    const { style } = element.current;
    // The screen may be narrower than the paper.
    style.width = `${WIDTH_MM}mm`;
    for (const size of FONT_SIZES_PX) {
      style.fontSize = `${size}px`;
      if (element.current.offsetHeight <= HEIGHT_MM * PIXELS_PER_MM) break;
    }
    style.width = '';
  });
  return element;
}
