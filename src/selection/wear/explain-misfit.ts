import { messageIn, sentences, type Message } from '../../common/messages/message.js';
import { followedBy, say } from '../../common/messages/say.js';
import { invalid, type FieldError } from '../../common/refusal.js';
import type { CatalogChain } from '../../rulebook/catalog/catalog.js';
import type { Given } from '../read-request.js';
import { likelyMistakes } from './likely-mistakes.js';
import type { Objection, SizeMatcher } from './size-matcher.js';
import { idsOf } from './sizes.js';

interface Comparison {
  readonly chain: CatalogChain;
  readonly objections: readonly Objection[];
}

type Misfit = FieldError & Message;

/** The objections in the words of their checks. */
async function errorsOf(matcher: SizeMatcher, { chain, objections }: Comparison, given: Given): Promise<Misfit[]> {
  const { findings } = await matcher.judge(chain, given);
  return objections.flatMap(({ check, field }) =>
    findings.filter(({ rule }) => rule === check.id).map((finding) => ({ field, ...messageIn(finding) })),
  );
}

/** Whether the size has the measured pitch, and misses by one other measurement alone. */
function isNearMiss({ objections: [only, other] }: Comparison, given: Given): boolean {
  const pitchFields = ['pitch', 'measuredLength'];
  return !!only && !other && !pitchFields.includes(only.field) && pitchFields.some((field) => field in given);
}

/**
 * Says why no size fits. It throws a question instead if the measurements contradict the named chain, or if a size
 * fits and only its length is in doubt.
 */
export async function explainMisfit(
  matcher: SizeMatcher,
  compared: readonly Comparison[],
  given: Given,
  named: CatalogChain | undefined,
): Promise<Message> {
  const hints = likelyMistakes(matcher, given, named);
  const doubted = named ? compared[0] : compared.find(({ objections }) => objections.every((each) => each.isQuestion));
  const [first, ...others] = doubted ? await errorsOf(matcher, doubted, given) : [];
  if (first) throw invalid([followedBy(first, hints), ...others]);

  const reasons: Misfit[] = [];
  for (const size of compared) if (isNearMiss(size, given)) reasons.push(...(await errorsOf(matcher, size, given)));
  const details = sentences(
    ...reasons.map(messageIn),
    ...hints,
    say('wear.hint.other-kind'),
    describeUncompared(compared),
  );
  return say('wear.no-size-fits', { details });
}

/** Names the sizes that fit as far as is known, but for which the catalog lacks a figure that was measured. */
export function describeUncompared(compared: readonly Comparison[]): Message | undefined {
  const open = compared.filter(
    ({ objections }) => objections.length > 0 && objections.every((each) => each.lacksFigure),
  );
  const chains = open.map(({ chain }) => chain);
  return chains.length === 0 ? undefined : say('wear.uncompared', { chains: idsOf('or', chains) });
}
