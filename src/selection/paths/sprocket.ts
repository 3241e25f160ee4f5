import { bound, quantity, type Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { maxBoreMm } from '../drives/sprocket-sizes.js';
import { toothFormOf, type ToothSpecification } from '../../mechanics/tooth-forms.js';
import { invalid, type FieldError } from '../../common/refusal.js';
import { digitsToTellApart, roundBound } from '../../common/quantities/format.js';
import type { Catalog, CatalogChain } from '../../rulebook/catalog/catalog.js';
import { parameter } from '../parameter.js';
import type { Given } from '../read-request.js';

/** The ranges keep out what cannot be drawn. Which tooth counts make a sound drive is for the rules to say. */
export const CHAIN = parameter('chain', 'text', 'The chain, by any of its names: CHE40, #40, 08B, 50-3.', {
  label: 'Chain',
  required: true,
  maxLength: 40,
});
export const TEETH = parameter('teeth', 'integer', 'Teeth on the sprocket.', {
  label: 'Teeth',
  required: true,
  minimum: 5,
  maximum: 250,
});
export const BORE = parameter('bore', 'number', 'Diameter of the bore. Without it, no bore is drawn.', {
  label: 'Bore',
  unit: 'mm',
  minimum: 1,
  maximum: 2000,
});

export const DECISION = parameter('decision', 'text', 'The id of the logged decision, which the file then names.', {
  label: 'Decision',
});

export function checkDecisionId({ decision }: Given): FieldError[] {
  if (decision === undefined || /^[0-9a-f-]{36}$/i.test(String(decision))) return [];
  return [{ field: 'decision', ...say('sprocket.decision-id') }];
}

export function checkBore(catalog: Catalog, chain: CatalogChain, teeth: number, boreMm: number): FieldError[] {
  const maxMm = maxBoreMm(catalog, chain, teeth);
  if (boreMm <= maxMm) return [];
  const bore = quantity(boreMm, 'mm', { digits: digitsToTellApart(boreMm, roundBound(maxMm, 3, 'floor')) });
  const values = { bore, teeth, chain: chain.id, max: bound(maxMm, 'mm', 'floor') };
  return [{ field: 'bore', ...say('sprocket.bore-too-large', values) }];
}

/** What a drawing or a parts list must say of a bore that no stock sprocket takes. */
export function hubRemark({
  boreMm = 0,
  stockBoreMm = Infinity,
}: {
  boreMm?: number;
  stockBoreMm?: number;
}): Message[] {
  return boreMm <= stockBoreMm ? [] : [say('sprocket.hub-made-to-order', { stock: bound(stockBoreMm, 'mm', 'floor') })];
}

export function toothSpecificationOf(chain: CatalogChain, teeth: number): ToothSpecification {
  const { id, pitchMm, rollerMm } = chain;
  if (rollerMm !== undefined && rollerMm < pitchMm)
    return { form: toothFormOf(chain.toothForm), pitchMm, rollerMm, teeth };
  const code = rollerMm === undefined ? 'sprocket.no-roller' : 'sprocket.roller-too-large';
  throw invalid([{ field: 'chain', ...say(code, { chain: id }) }]);
}
