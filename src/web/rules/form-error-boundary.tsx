import type { ComponentChildren, VNode } from 'preact';
import { useErrorBoundary, useState } from 'preact/hooks';
import type { Files } from '../../rulebook/editing/paths.js';
import { useEditor } from './draft/editor.js';

/** The forms throw if the JSON view has broken a file's shape. The page must stay usable for the repair. */
export function FormErrorBoundary({ children }: { children: ComponentChildren }): VNode {
  const { files } = useEditor();
  const [brokenFiles, setBrokenFiles] = useState<Files>();
  useErrorBoundary(() => setBrokenFiles(files));
  if (brokenFiles !== files) return <>{children}</>;
  return (
    <p class="notice bad">
      A file's shape is not one that the forms can show. Mend it in its JSON view, or undo the changes to it.
    </p>
  );
}
