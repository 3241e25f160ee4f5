import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { t } from '../language/text.js';

interface Props {
  /** True if the children answer other inputs than those on screen. */
  readonly stale?: boolean;
  readonly children: ComponentChildren;
}

/** Holds a result. A stale one says so, is dimmed, cannot be used and is not printed. */
export function Current({ stale, children }: Props): VNode {
  const frame = useRef<HTMLDivElement>(null);
  const lastFocused = useRef<HTMLElement>(undefined);
  useLayoutEffect(() => {
    // An inert element loses the focus, so the frame holds it until the new result is there.
    const focused = document.activeElement as HTMLElement;
    if (stale && frame.current?.contains(focused)) {
      lastFocused.current = focused;
      frame.current.focus({ preventScroll: true });
    } else if (!stale) {
      if (focused === frame.current) lastFocused.current?.focus({ preventScroll: true });
      lastFocused.current = undefined;
    }
  }, [stale]);
  return (
    <div class="result-frame" ref={frame} tabIndex={-1}>
      {stale && (
        <p class="stale-note">
          <span class="notice warn">{t('web.live.stale')}</span>
        </p>
      )}
      <div class="stack" inert={stale}>
        {children}
      </div>
    </div>
  );
}
