import { quantity, type Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import type { Fault } from '../../mechanics/path-faults.js';
import { directionOf } from '../../mechanics/path-loop.js';
import { cyclicAt } from '../../mechanics/path-plane.js';
import type { PathFinding } from './path-answer.js';
import type { PathInput } from './read-path.js';

function describe(fault: Fault, { sprockets, sense = 1 }: PathInput): [rule: string, message: Message] {
  const after = (index: number): number => ((index + 1) % sprockets.length) + 1;
  switch (fault.kind) {
    case 'overlap': {
      const values = { other: fault.other + 1, sprocket: fault.sprocket + 1, overlap: quantity(fault.byMm, 'mm') };
      return ['path-sprockets-overlap', say('path.sprockets-overlap', values)];
    }
    case 'untouched': {
      const side = cyclicAt(sprockets, fault.sprocket).outside ? 'outside' : 'inside';
      const values = { sprocket: fault.sprocket + 1, gap: quantity(fault.gapMm, 'mm'), side };
      return ['path-no-contact', say('path.no-contact', values)];
    }
    case 'through': {
      const values = { from: fault.span + 1, to: after(fault.span), sprocket: fault.sprocket + 1 };
      return ['path-through-sprocket', say('path.through-sprocket', values)];
    }
    case 'crossing': {
      const { span, other } = fault;
      const values = { from: span + 1, to: after(span), otherFrom: other + 1, otherTo: after(other) };
      return ['path-crosses-itself', say('path.crosses-itself', values)];
    }
    case 'other-way':
      return ['path-direction', say('path.wrong-direction', { direction: directionOf(sense) })];
    case 'inside-out':
      return ['path-inside-out', say('path.inside-out')];
  }
}

/** A curl at one sprocket makes that sprocket's two spans cross. Spans that stand apart show the cause better. */
function clearestCrossing(faults: readonly Fault[], count: number): Fault | undefined {
  const crossings = faults.filter((fault) => fault.kind === 'crossing');
  return crossings.find(({ span, other }) => other - span > 1 && other - span < count - 1) ?? crossings[0];
}

/** These faults are not rules: they have no limit, and no rulebook can allow a path that is geometrically impossible. */
export function describeFaults(faults: readonly Fault[], layout: PathInput): PathFinding[] {
  const crossing = clearestCrossing(faults, layout.sprockets.length);
  const firstOfItsSprocket = (fault: Fault): boolean =>
    'sprocket' in fault && fault === faults.find((other) => 'sprocket' in other && other.sprocket === fault.sprocket);
  return faults
    .filter((fault) =>
      fault.kind === 'crossing' ? fault === crossing : !('sprocket' in fault) || firstOfItsSprocket(fault),
    )
    .map((fault) => {
      const [rule, message] = describe(fault, layout);
      return { rule, severity: 'reject', ...message, ...('sprocket' in fault && { sprocket: fault.sprocket + 1 }) };
    });
}
