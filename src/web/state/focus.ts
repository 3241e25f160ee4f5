/** Call it before removing the focused control. The focus moves to what holds it, and not to the top of the page. */
export function focusContainer(): void {
  document.activeElement?.parentElement?.closest<HTMLElement>('[tabindex]')?.focus({ preventScroll: true });
}
