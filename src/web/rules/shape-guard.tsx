import type { ComponentChildren, VNode } from 'preact';
import { useErrorBoundary, useState } from 'preact/hooks';
import type { Files } from '../../rulebook/editing/places.js';
import { useEditor } from './draft/editor.js';

/**
 * The forms throw if the JSON view has broken a file's shape. The page must stay usable, so that it can be repaired.
 */
export function ShapeGuard({ children }: { children: ComponentChildren }): VNode {
  const { files } = useEditor();
  const [broken, setBroken] = useState<Files>();
  useErrorBoundary(() => setBroken(files));
  if (broken !== files) return <>{children}</>;
  return (
    <p class="notice bad">
      A file's shape is not one that the forms can show. Mend it in its JSON view, or undo the changes to it.
    </p>
  );
}
