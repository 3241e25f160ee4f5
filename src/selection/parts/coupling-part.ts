import { listOf, quantity, type Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import type { CatalogCoupling } from '../../rulebook/catalog/catalog.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Part } from './part-line.js';
import { describeBore, keywayFor, type Shaft } from './shafts.js';

export function couplingPart(
  rulebook: Rulebook,
  { id, partNumber, minBoreMm, maxBoreMm, availability }: CatalogCoupling,
  shafts: readonly [driver: Shaft | undefined, driven: Shaft | undefined],
): Part {
  const [driver, driven] = shafts;
  const [keyway, drivenKeyway] = [keywayFor(rulebook, driver), keywayFor(rulebook, driven)];
  const details: Message[] = [
    say('bill.coupling', { coupling: id }),
    ...(driver ? [say('bill.driver-hub', { bore: describeBore(driver, keyway) })] : []),
    ...(driven ? [say('bill.driven-hub', { bore: describeBore(driven, drivenKeyway) })] : []),
  ];
  const isSpecial = shafts.some((shaft) => shaft && (shaft.diameterMm < minBoreMm || shaft.diameterMm > maxBoreMm));
  const range = { min: quantity(minBoreMm, 'mm'), max: quantity(maxBoreMm, 'mm') };
  return {
    kind: 'coupling',
    partNumber,
    description: say('bill.details', { details: listOf('semicolon', details) }),
    bores: { boreMm: driver?.diameterMm ?? null, keyway, drivenBoreMm: driven?.diameterMm ?? null, drivenKeyway },
    madeToOrder: isSpecial ? [say('bill.made.coupling-hub', range)] : [],
    notes: availability === 'retired' ? [say('coupling.retired', { coupling: id })] : [],
  };
}
