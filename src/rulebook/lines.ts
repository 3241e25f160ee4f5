import { findNodeAtLocation, parseTree, type Node } from 'jsonc-parser';

interface Origin {
  readonly text: string;
  tree?: Node;
}

/** Beside the parsed files and not in them, so that lines reach no revision and no stored document. */
const origins = new WeakMap<object, Origin>();

/** Remembers the text that `content` was parsed from. */
export function noteLines(content: unknown, text: string): void {
  if (typeof content === 'object' && content !== null) origins.set(content, { text });
}

export function keepLines(original: object, copy: object): void {
  const origin = origins.get(original);
  if (origin) origins.set(copy, origin);
}

/** The line at which a member stands, where the content came from a file. */
export function lineOf(content: unknown, path: readonly (string | number)[]): number | undefined {
  const origin = typeof content === 'object' && content !== null ? origins.get(content) : undefined;
  const tree = origin && (origin.tree ??= parseTree(origin.text));
  const node = tree && findNodeAtLocation(tree, [...path]);
  return node && origin.text.slice(0, node.offset).split(/\r\n?|\n/).length;
}
