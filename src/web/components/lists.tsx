import type { ComponentChildren, VNode } from 'preact';

export function BulletList(props: { items: readonly ComponentChildren[]; class?: string }): VNode {
  return (
    <ul class={props.class}>
      {props.items.map((item) => (
        <li>{item}</li>
      ))}
    </ul>
  );
}

export function Paragraphs({ texts, class: className }: { texts: readonly string[]; class?: string }): VNode {
  return (
    <>
      {texts.map((text) => (
        <p class={className}>{text}</p>
      ))}
    </>
  );
}

type Definition = readonly [term: string, description: ComponentChildren];

export function DefinitionList(props: { entries: readonly Definition[]; class: string }): VNode {
  return (
    <dl class={props.class}>
      {props.entries.map(([term, description]) => (
        <div>
          <dt>{term}</dt>
          <dd>{description}</dd>
        </div>
      ))}
    </dl>
  );
}
