/** Finds the line number of a value in a parsed file, for error messages. */
import { findNodeAtLocation, parseTree, type Node } from 'jsonc-parser';

interface SourceText {
  readonly text: string;
  tree?: Node;
}

/** The text is kept apart from the parsed content, so that it never reaches a revision's digest or the store. */
const sourceTexts = new WeakMap<object, SourceText>();

export function rememberSourceText(content: unknown, text: string): void {
  if (typeof content === 'object' && content !== null) sourceTexts.set(content, { text });
}

export function copySourceText(original: object, copy: object): void {
  const source = sourceTexts.get(original);
  if (source) sourceTexts.set(copy, source);
}

/** The line number of the value at `path`. Undefined if the content was not parsed from a file. */
export function lineOf(content: unknown, path: readonly (string | number)[]): number | undefined {
  const source = typeof content === 'object' && content !== null ? sourceTexts.get(content) : undefined;
  const tree = source && (source.tree ??= parseTree(source.text));
  const node = tree && findNodeAtLocation(tree, [...path]);
  return node && source.text.slice(0, node.offset).split(/\r\n?|\n/).length;
}
