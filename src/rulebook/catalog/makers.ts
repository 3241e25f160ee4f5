/** Several makers' series side by side. */
import type { Series } from '../schemas/catalog.js';

/** Each once, in the order of the catalog. */
export const makersOf = (entries: readonly { readonly maker?: string }[]): string[] => [
  ...new Set(entries.flatMap(({ maker }) => maker ?? [])),
];

/**
 * The series of which this one is a maker's version, or else itself. A series that names a maker is a version of the one
 * that it is `like`, unless that has the same maker: then it is a variant, as plated chain is of plain. Any series is a
 * version of one that the catalog lacks.
 */
export function kindOf(id: string, series: readonly Series[]): string {
  const { like, maker } = series.find((entry) => entry.id === id) ?? {};
  const others = series.filter((entry) => entry.id !== id);
  const parent = others.find((entry) => entry.id === like);
  if (like === undefined || parent === undefined) return like ?? id;
  return maker === undefined || maker === parent.maker ? id : kindOf(like, others);
}
