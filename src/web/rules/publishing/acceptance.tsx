import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { countText } from '../../../common/quantities/quote.js';

interface Acceptance {
  /** True if there is nothing to accept, or the user has ticked the checkbox. */
  readonly isAccepted: boolean;
  readonly accept?: string;
  readonly checkbox: VNode | null;
}

/** The checkbox applies to one digest, so it clears itself as soon as the questions change. */
export function useAcceptance(digest: string, questions: number, failing: number): Acceptance {
  const [acceptedDigest, setAcceptedDigest] = useState('');
  const isAccepted = digest === '' || acceptedDigest === digest;
  const subjects = [
    ...(questions > 0
      ? [questions === 1 ? 'what the guard asks about' : `the ${questions} things that the guard asks about`]
      : []),
    ...(failing > 0 ? [countText(failing, 'failing scenario')] : []),
  ];
  const checkbox = (
    <label class="checkbox-label">
      <input
        type="checkbox"
        checked={isAccepted}
        onChange={(event) => setAcceptedDigest(event.currentTarget.checked ? digest : '')}
      />
      The change is meant{subjects.length > 0 && `: I accept ${subjects.join(' and ')}`}
    </label>
  );
  return {
    isAccepted,
    accept: isAccepted && digest !== '' ? digest : undefined,
    checkbox: digest === '' ? null : checkbox,
  };
}
