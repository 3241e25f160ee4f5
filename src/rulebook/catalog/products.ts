/** Separates a rulebook's products from the rest of it, which an own range shares with the shipped rulebook. */
import { fixedFile, type Files } from '../schemas/files.js';

const RATINGS = 'catalog/ratings/';

/** The files with the series, chains, couplings, sprockets and rating tables of `donor`. Column declarations stay. */
export function withProductsOf(files: Files, donor: Files): Files {
  const withOwnColumns = (file: 'catalog/chains.json' | 'catalog/couplings.json'): object => {
    const [{ columns }, { columns: _, ...products }] = [fixedFile(files, file), fixedFile(donor, file)];
    return { ...products, ...(columns && { columns }) };
  };
  return {
    ...Object.fromEntries(Object.entries(files).filter(([path]) => !path.startsWith(RATINGS))),
    ...Object.fromEntries(Object.entries(donor).filter(([path]) => path.startsWith(RATINGS))),
    'catalog/chains.json': withOwnColumns('catalog/chains.json'),
    'catalog/couplings.json': withOwnColumns('catalog/couplings.json'),
    'catalog/sprockets.json': donor['catalog/sprockets.json'],
  };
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
  const manifest = { ...fixedFile(files, 'rules/rulebook.json'), catalog: 'own' };
  return { ...withProductsOf(files, empty), 'rules/rulebook.json': manifest };
}
