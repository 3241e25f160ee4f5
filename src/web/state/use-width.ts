import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

const MIN_WIDTH = 280;

/** Measures an element's width. Drawings are laid out for it, since scaling would make their text unreadable. */
export function useWidth(): [RefObject<HTMLDivElement | null>, number] {
  const container = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(MIN_WIDTH);
  useLayoutEffect(() => {
    const measure = (): void => setWidth(Math.max(MIN_WIDTH, container.current?.clientWidth ?? 0));
    const observer = new ResizeObserver(() => requestAnimationFrame(measure));
    if (container.current) observer.observe(container.current);
    measure();
    return () => observer.disconnect();
  }, []);
  return [container, width];
}
