/** Lists everything in a catalog that has a part number, so that a number can be held to one meaning. */
import { inFile, within, type Place } from '../problem.js';
import type { Article, PartNumbers } from '../schemas/catalog.js';
import { fixedFile, type Files } from '../schemas/files.js';
import { ARTICLES_FILE } from './articles.js';
import type { Catalog, CatalogChain } from './catalog.js';
import { chainPart } from './part-numbers.js';

export interface NumberedPart {
  readonly partNumber: string;
  /** Such as "the connecting link of K50 with 2 strands". */
  readonly name: string;
  /** Parts may share a number only if this is equal: a link or a sprocket may serve several chains of one size. */
  readonly meaning: string;
  /** Where its number, or the template for it, is written. */
  readonly at: Place;
}

export interface Template {
  readonly chain: CatalogChain;
  readonly member: keyof PartNumbers;
  readonly template: string;
  readonly at: Place;
}

const CHAINS_FILE = 'catalog/chains.json';

const PART_NAMES: Readonly<Record<keyof PartNumbers, string>> = {
  partNumber: '',
  connectingLinkPartNumber: 'the connecting link of ',
  offsetLinkPartNumber: 'the offset link of ',
};

/** Any length will do to compare templates that use `{links}`. */
const SAMPLE_LINKS = 100;

/** The templates in effect for each chain: its own, or those of its series. */
export function templatesIn(files: Files, { chains, series }: Catalog): Template[] {
  const written = fixedFile(files, CHAINS_FILE).chains;
  return chains.flatMap((chain, index) =>
    (Object.keys(PART_NAMES) as (keyof PartNumbers)[]).flatMap((member) => {
      const template = chain[member];
      if (template === undefined) return [];
      const entry =
        written[index]?.[member] === undefined
          ? inFile(
              CHAINS_FILE,
              'series',
              series.findIndex(({ id }) => id === chain.series),
            )
          : inFile(CHAINS_FILE, 'chains', index);
      return [{ chain, member, template, at: within(entry, member) }];
    }),
  );
}

const withStrands = (chain: string, strands: number): string =>
  strands === 1 ? chain : `${chain} with ${strands} strands`;

/** One part for each strand count that the template names. */
export function partsOfTemplate({ chain, member, at }: Template): NumberedPart[] {
  const { id, pitchMm, rollerMm, innerWidthMm, maxStrands } = chain;
  const product = member === 'partNumber' ? id : [pitchMm, rollerMm, innerWidthMm];
  return Array.from({ length: maxStrands }, (_, index) => index + 1).flatMap((strands) => {
    const { partNumber } = chainPart(chain, member, { strands, links: SAMPLE_LINKS });
    const name = PART_NAMES[member] + withStrands(id, strands);
    return partNumber === undefined ? [] : [{ partNumber, name, meaning: [member, product, strands].join(), at }];
  });
}

export function numberedCouplings({ couplings }: Catalog): NumberedPart[] {
  return couplings.couplings.flatMap(({ id, partNumber }, index) => {
    const [name, at] = [`coupling ${id}`, inFile('catalog/couplings.json', 'couplings', index, 'partNumber')];
    return partNumber === undefined ? [] : [{ partNumber, name, meaning: name, at }];
  });
}

export const nameOfSprocket = ({ chain, strands, teeth }: Article): string =>
  `the sprocket of ${teeth} teeth for ${withStrands(chain, strands)}`;

function numberedArticles({ chains, sprockets }: Catalog): NumberedPart[] {
  const pitches = new Map(chains.map(({ id, pitchMm }) => [id, pitchMm]));
  return (sprockets.articles ?? []).map((article, index) => ({
    partNumber: article.partNumber,
    name: nameOfSprocket(article),
    meaning: ['sprocket', pitches.get(article.chain), article.strands, article.teeth].join(),
    at: inFile(ARTICLES_FILE, 'articles', index, 'partNumber'),
  }));
}

export function numberedParts(files: Files, catalog: Catalog): NumberedPart[] {
  return [
    ...templatesIn(files, catalog).flatMap(partsOfTemplate),
    ...numberedCouplings(catalog),
    ...numberedArticles(catalog),
  ];
}
