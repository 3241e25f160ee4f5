import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useErrorBoundary } from 'preact/hooks';
import { useEditor } from './draft/editor.js';

/** Forms count on a file's shape, which raw JSON can break. The page must then stay usable, to mend it. */
export function ShapeGuard({ children }: { children: ComponentChildren }): VNode {
  const [failed, retry] = useErrorBoundary() as [unknown, () => void];
  useEffect(retry, [useEditor().files]);
  if (!failed) return <>{children}</>;
  return (
    <p class="notice bad">
      A file's shape is not one that the forms can show. Mend it in its JSON view, or undo the changes to it.
    </p>
  );
}
