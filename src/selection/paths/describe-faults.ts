import type { Fault } from '../../mechanics/path-faults.js';
import { directionOf } from '../../mechanics/path-loop.js';
import { cyclicAt } from '../../mechanics/path-plane.js';
import { formatQuantity } from '../../common/quantities/format.js';
import type { PathFinding } from './path-answer.js';
import type { PathInput } from './read-path.js';

function describe(fault: Fault, { sprockets, sense = 1 }: PathInput): [rule: string, message: string] {
  const span = (index: number): string =>
    `from sprocket ${index + 1} to sprocket ${((index + 1) % sprockets.length) + 1}`;
  switch (fault.kind) {
    case 'overlap':
      return [
        'path-sprockets-overlap',
        `Sprockets ${fault.other + 1} and ${fault.sprocket + 1} have no clearance: their teeth overlap by ${formatQuantity(fault.byMm, 'mm')}. Move them apart.`,
      ];
    case 'untouched': {
      const [side, other] = cyclicAt(sprockets, fault.sprocket).outside ? ['outside', 'inside'] : ['inside', 'outside'];
      return [
        'path-no-contact',
        `Sprocket ${fault.sprocket + 1} does not touch the chain: it stands ${formatQuantity(fault.gapMm, 'mm')} clear of it, ${side} the loop. Move it against the chain, or set its side to ${other}.`,
      ];
    }
    case 'through':
      return [
        'path-through-sprocket',
        `The chain ${span(fault.span)} runs through sprocket ${fault.sprocket + 1}. Move that sprocket, or check its place in the list.`,
      ];
    case 'crossing':
      return [
        'path-crosses-itself',
        `The chain crosses itself: the span ${span(fault.span)} meets the span ${span(fault.other)}. List the sprockets in the order in which the chain meets them, and check each one's side.`,
      ];
    case 'other-way':
      return [
        'path-direction',
        `A chain could run ${directionOf(sense > 0 ? -1 : 1)} around these sprockets, but the direction is given as ${directionOf(sense)}.`,
      ];
    case 'inside-out':
      return [
        'path-inside-out',
        'The sides are the wrong way round: the sprockets that are marked outside stand inside the loop, and the others outside it.',
      ];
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
      return { rule, severity: 'reject', message, ...('sprocket' in fault && { sprocket: fault.sprocket + 1 }) };
    });
}
