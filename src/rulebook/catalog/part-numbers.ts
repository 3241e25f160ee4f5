import type { PartNumbers } from '../schemas/catalog.js';
import type { CatalogChain } from './chains.js';
import type { OrderedPart } from './price-list.js';

interface ChainForm {
  readonly strands: number;
  readonly links: number;
}

/** A template without `{strands}` names the single strand only. It would otherwise order a weaker chain. */
function fillTemplate(template: string | undefined, size: number, { strands, links }: ChainForm): string | undefined {
  if (template === undefined || (strands > 1 && !template.includes('{strands}'))) return undefined;
  const values = { size, strands, links };
  return template.replace(/\{(size|strands|links)\}/g, (_, name: keyof typeof values) => String(values[name]));
}

/** A length of chain, or one of its links, as it is ordered. */
export function chainPart(chain: CatalogChain, member: keyof PartNumbers, form: ChainForm): OrderedPart {
  const template = chain[member];
  const partNumber = fillTemplate(template, chain.size, form);
  if (member !== 'partNumber') return { partNumber };
  const isCut = template?.includes('{links}') === true;
  return { partNumber, length: { links: form.links, pitchMm: chain.pitchMm, isCut } };
}
