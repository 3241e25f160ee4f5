/** Separates a rulebook's products from the rest of it, which an own range shares with the shipped rulebook. */
import { isRatingTable } from '../editing/paths.js';
import { fixedFile, type Files } from '../schemas/files.js';

/** The files that hold products, each with those of its members that belong to the rules and not to any product. */
const RULE_MEMBERS: Readonly<Record<string, readonly string[]>> = {
  'catalog/chains.json': ['columns'],
  'catalog/couplings.json': ['columns'],
  'catalog/sprockets.json': ['bore', 'unlistedStockBore'],
};

/** The files with the series, chains, couplings, sprockets and rating tables of `donor`. */
export function withProductsOf(files: Files, donor: Files): Files {
  const only = (record: unknown, isWanted: (name: string) => boolean): Files =>
    Object.fromEntries(Object.entries(record as Files).filter(([name]) => isWanted(name)));
  const mixed = Object.entries(RULE_MEMBERS).map(([file, members]): [string, Files] => [
    file,
    { ...only(files[file], (name) => members.includes(name)), ...only(donor[file], (name) => !members.includes(name)) },
  ]);
  return {
    ...only(files, (path) => !isRatingTable(path)),
    ...only(donor, isRatingTable),
    ...Object.fromEntries(mixed),
  };
}

export function asOwnRange(files: Files): Files {
  return { ...files, 'rules/rulebook.json': { ...fixedFile(files, 'rules/rulebook.json'), catalog: 'own' } };
}

/** An own range with these rules and no products yet. The usual stock sprockets stay, for chains without articles. */
export function withoutProducts(files: Files): Files {
  const { ratingTable, ...couplings } = fixedFile(files, 'catalog/couplings.json');
  const { articles, ...sprockets } = fixedFile(files, 'catalog/sprockets.json');
  const empty = {
    'catalog/chains.json': { series: [], chains: [] },
    'catalog/couplings.json': { ...couplings, couplings: [] },
    'catalog/sprockets.json': { ...sprockets, boreOverrides: [] },
  };
  return asOwnRange(withProductsOf(files, empty));
}
