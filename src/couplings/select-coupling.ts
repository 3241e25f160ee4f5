import { invalid } from '../problems/refusal.js';
import type { Rulebook } from '../rulebook/rulebook.js';
import type { Explanation, Heading, Selection } from '../selection/answer.js';
import { headingOf, type Answered } from '../selection/heading.js';
import { parameter } from '../selection/parameter.js';
import { readRequest, readSound } from '../selection/read-request.js';
import { explain, select } from '../selection/select.js';
import { couplingSubject, type CouplingIdentity } from './coupling-subject.js';

export type CouplingSelection = Heading & { kind: 'coupling-selection' } & Selection<CouplingIdentity>;

export const COUPLING_PICK = [parameter('coupling', 'text', 'A size, such as 5018.')];

export async function selectCoupling(rulebook: Rulebook, request: unknown): Promise<Answered<CouplingSelection>> {
  const subject = couplingSubject(rulebook);
  const duty = subject.understand(readRequest(request, rulebook.coupling.inputs));
  const answer = { ...headingOf('coupling-selection', rulebook, request, duty), ...(await select(subject, duty)) };
  return { answer, given: duty.given };
}

/** The size that the pick names, else the recommended one, else the nearest miss. */
export async function explainCoupling(
  rulebook: Rulebook,
  request: unknown,
  pick: unknown,
): Promise<CouplingIdentity & Explanation> {
  const subject = couplingSubject(rulebook);
  const duty = subject.understand(readRequest(request, rulebook.coupling.inputs));
  const wanted = readSound(pick, COUPLING_PICK).coupling?.toString().trim().toUpperCase();
  const coupling = await explain(subject, duty, (all) =>
    all.filter(({ family }) => wanted === undefined || family.product.id.toUpperCase() === wanted),
  );
  if (coupling !== undefined) return coupling;
  const sizes = rulebook.catalog.couplings.couplings.map(({ id }) => id).join(', ');
  throw invalid([{ field: 'coupling', message: `The catalog has no such coupling. Its sizes are ${sizes}.` }]);
}
