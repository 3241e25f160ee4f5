import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { countText } from '../../../common/quantities/quote.js';
import { Checkbox } from '../../components/controls.js';

interface Acceptance {
  /** True if there is nothing to accept, or the user has ticked the checkbox. */
  readonly isAccepted: boolean;
  readonly accept?: string;
  readonly checkbox?: VNode;
}

/** The checkbox applies to one digest, so it clears itself as soon as the questions change. */
export function useAcceptance(digest: string, questions: number, failing: number): Acceptance {
  const [acceptedDigest, setAcceptedDigest] = useState('');
  if (digest === '') return { isAccepted: true };
  const isAccepted = acceptedDigest === digest;
  const asked = questions === 1 ? 'what the guard asks about' : `the ${questions} things that the guard asks about`;
  const subjects = [questions > 0 && asked, failing > 0 && countText(failing, 'failing scenario')].filter(Boolean);
  const label = `The change is meant${subjects.length > 0 ? `: I accept ${subjects.join(' and ')}` : ''}`;
  const toggle = (checked: boolean): void => setAcceptedDigest(checked ? digest : '');
  const checkbox = <Checkbox label={label} value={isAccepted} onChange={toggle} />;
  return { isAccepted, checkbox, accept: isAccepted ? digest : undefined };
}
