import type { ComponentChildren, VNode } from 'preact';
import { fileTitle, type At } from '../../rulebook/editing/places.js';
import { useEditor } from './draft/editor.js';
import { remarksWithin, type PlacedRemark, type Remark } from './draft/remarks.js';
import { placeLink } from './links.js';

const TONE_WORDS = { problem: 'Problem', question: 'Question', warning: 'Warning' };

export function RemarkLine({ remark, children }: { remark: Remark; children?: ComponentChildren }): VNode {
  return (
    <p class="remark" data-tone={remark.tone}>
      <span class="unseen">{TONE_WORDS[remark.tone]}: </span>
      {remark.message} {children}
    </p>
  );
}

/** Lists diagnostics, each with a link to its location. */
export function RemarkList({ remarks }: { remarks: readonly PlacedRemark[] }): VNode {
  const { files } = useEditor();
  return (
    <div class="remark-list">
      {remarks.map((remark, index) => (
        <RemarkLine key={index} remark={remark}>
          {remark.at[0] in files && (
            <a href={placeLink(remark.at)} title={remark.place}>
              {fileTitle(files, remark.at[0])}
            </a>
          )}
        </RemarkLine>
      ))}
    </div>
  );
}

/** Shows the diagnostics within a location. `exclude` leaves out those that a nested component shows itself. */
export function RemarksAt({ at, unless }: { at: At; unless?: (at: At) => boolean }): VNode {
  const remarks = remarksWithin(useEditor().remarks, at).filter((remark) => !unless?.(remark.at));
  return (
    <div aria-live="polite" class="remark-list">
      {remarks.map((remark, index) => (
        <RemarkLine key={index} remark={remark}>
          <code>{remark.place}</code>
        </RemarkLine>
      ))}
    </div>
  );
}
