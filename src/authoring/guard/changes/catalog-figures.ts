/** The figures of the catalog's entries by the name of their member, whether built in, inherited or a firm's own. */
import type { Catalog } from '../../../rulebook/catalog/catalog.js';
import { titleOf } from '../../../rulebook/editing/schema.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import type { Column } from '../../../rulebook/schemas/catalog.js';
import { labelOf } from '../wording.js';

export type CatalogEntry = Readonly<Record<string, unknown>> & { readonly id: string };

/** `list` is `chains`, `series` or `couplings`. Each entry is flat, with its rating constants and custom columns. */
export function catalogEntries({ chains, series, couplings }: Catalog, list: string): readonly CatalogEntry[] {
  if (list === 'chains') return chains.map((chain) => ({ ...chain, ...chain.ratingFormula, ...chain.columns }));
  return list === 'series' ? series : couplings.couplings.map((coupling) => ({ ...coupling, ...coupling.columns }));
}

export function customColumns({ catalog }: Rulebook, list: string): readonly Column[] {
  return list === 'chains' ? catalog.chainColumns : (catalog.couplings.columns ?? []);
}

/** The members whose fact has another name. */
const FACT_OF_MEMBER: Readonly<Record<string, string>> = { minTensileKn: 'strandTensileKn' };

/** What a sentence calls a member of a chain or coupling, and its unit. */
export function figureNamed(rulebook: Rulebook, list: string, member: string): { label: string; unit?: string } {
  const fact = rulebook[list === 'couplings' ? 'coupling' : 'drive'].facts.get(FACT_OF_MEMBER[member] ?? member);
  const { title, unit } = titleOf(member);
  const label = member === 'maxStrands' ? 'Greatest number of strands' : title;
  const declared = fact && fact.origin !== 'input' ? fact : { label, unit };
  return { label: labelOf(declared).replace(' of one strand', ''), unit: declared.unit };
}
