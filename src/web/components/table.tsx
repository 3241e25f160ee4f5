import type { ComponentChildren, VNode } from 'preact';

interface Props {
  readonly label: string;
  readonly head: readonly ComponentChildren[];
  readonly class?: string;
  readonly children: ComponentChildren;
}

/** A table that scrolls sideways within its own box, also by keyboard. */
export function Table({ label, head, class: className, children }: Props): VNode {
  return (
    <div class="scroll-x" role="group" aria-label={label} tabIndex={0}>
      <table class={className}>
        <thead>
          <tr>{head.map((heading) => (heading === '' ? <td /> : <th scope="col">{heading}</th>))}</tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  );
}
