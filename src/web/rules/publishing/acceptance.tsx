import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { countText } from '../../../common/quantities/quote.js';

interface Acceptance {
  /** Nothing is asked, or what is asked has been ticked. */
  readonly given: boolean;
  /** To send with the call. */
  readonly accept?: string;
  readonly tick: VNode | null;
}

/** A tick is for one digest, so it is gone as soon as the questions are others than those that were shown. */
export function useAcceptance(digest: string, questions: number, failing: number): Acceptance {
  const [ticked, setTicked] = useState('');
  const given = digest === '' || ticked === digest;
  const what = [
    ...(questions > 0
      ? [questions === 1 ? 'what the guard asks about' : `the ${questions} things that the guard asks about`]
      : []),
    ...(failing > 0 ? [countText(failing, 'failing scenario')] : []),
  ];
  const tick = (
    <label class="tick">
      <input
        type="checkbox"
        checked={given}
        onChange={(event) => setTicked(event.currentTarget.checked ? digest : '')}
      />
      The change is meant{what.length > 0 && `: I accept ${what.join(' and ')}`}
    </label>
  );
  return { given, accept: given && digest !== '' ? digest : undefined, tick: digest === '' ? null : tick };
}
