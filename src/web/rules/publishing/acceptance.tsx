import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { countText } from '../../../common/quantities/quote.js';

interface Acceptance {
  /** True if there is nothing to accept, or the user has ticked the checkbox. */
  readonly given: boolean;
  /** The digest to send with the request. */
  readonly accept?: string;
  readonly tick: VNode | null;
}

/** The checkbox applies to one digest, so it clears itself as soon as the questions change. */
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
