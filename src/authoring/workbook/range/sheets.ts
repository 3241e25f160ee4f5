/** The sheets of the range workbook, and what each tells the person who fills it in. */
import { STANDARD_SERIES } from '../../../rulebook/catalog/inheritance.js';
import { orBlank, TEXT, type Codec } from '../../../rulebook/editing/codecs.js';
import type { Grid, GridColumn } from '../../../rulebook/editing/grid.js';
import { listAt, textAt, valueAt, type Files } from '../../../rulebook/editing/paths.js';
import { recordGrid } from '../../../rulebook/editing/record-grid.js';
import type { Schema } from '../../../rulebook/editing/schema.js';
import { Id } from '../../../rulebook/schemas/common.js';
import { USUAL } from '../../import/usual-limits.js';
import { FILE_SCHEMAS } from '../tables.js';

/** How a column differs from the same one in the editor's grid. */
type ColumnChanges = Partial<Pick<RangeColumn, 'title' | 'hint' | 'codec' | 'suggestions' | 'required' | 'name'>>;

export interface RangeColumn extends GridColumn {
  readonly required?: true;
  /** What `catalog import` calls the column, if that is not the member that it fills. */
  readonly name?: string;
}

export interface RangeSheet {
  /** It stands in brackets in cell A1. */
  readonly id: string;
  readonly name: string;
  readonly advice: string;
}

/** A sheet with one row for each entry of a list in the catalog. */
export interface ListSheet extends RangeSheet {
  readonly at: readonly [file: string, list: string];
  /** The kind of maker's table whose headings the sheet takes too. */
  readonly table?: 'chains' | 'sprockets' | 'couplings';
  /** By the id of the column in the editor's grid. */
  readonly columns: Readonly<Record<string, ColumnChanges>>;
}

/** Begins the note above a required column. */
export const REQUIRED = 'Required.';
/** Follows a rating that looks like a misprint, but that its maker confirms. */
export const CONFIRMED_MARK = '!';

const required = (hint: string, changes?: ColumnChanges): ColumnChanges => ({ hint, required: true, ...changes });
const NAME: Codec = {
  ...orBlank(TEXT),
  fault: (value) =>
    typeof value === 'string' && !new RegExp(Id.pattern ?? '').test(value)
      ? `“${value}” will not do as a name. Use up to 60 letters, digits, dots and hyphens, and no spaces.`
      : undefined,
};
const nameColumn = (title: string, example: string): ColumnChanges =>
  required(`A short name without spaces, such as ${example}.`, { title, codec: NAME });
const catalogColumn = (hint: string): ColumnChanges => ({ title: 'Catalog', hint, codec: orBlank(TEXT) });
const IF_SEVERAL = 'Its name on the sheet Catalogs. Needed if there are several.';
const AVAILABILITY = {
  hint: 'Blank if it is on sale. on-request: only where it is asked for. retired: never offered.',
};

const lubricationLimit = (method: string): ColumnChanges => ({
  hint: `Top chain speed for ${method}. Any oiled chain needs it. If your catalog has none, write ${USUAL}.`,
});

export const CATALOGS: ListSheet = {
  id: 'range/catalogs',
  name: 'Catalogs',
  advice: 'Where your figures come from: one row for each catalog or data sheet. Answers cite it.',
  at: ['catalog/sources.json', 'sources'],
  columns: {
    id: nameColumn('Catalog', 'acme'),
    title: required('The publication and its edition, as a reader would look for it.'),
    standing: {
      hint: "printed: copied from the maker's own catalog. other-maker: from another's. derived: calculated. Blank counts as assumed.",
    },
    note: { hint: 'A caveat that customers are shown, if the figures need one.' },
  },
};

export const SERIES: ListSheet = {
  id: 'range/series',
  name: 'Series',
  advice: 'One row for each kind of chain from each maker.',
  at: ['catalog/chains.json', 'series'],
  columns: {
    id: nameColumn('Series', 'acme-steel'),
    title: required('What customers see.'),
    maker: { hint: 'Who makes it. Needed if two makers use one alias.' },
    like: required('steel (ANSI), british (ISO 606 B), lube-free or stainless. It decides which rules apply.', {
      title: 'Kind',
      suggestions: STANDARD_SERIES.map(({ id }) => id),
    }),
    source: catalogColumn(IF_SEVERAL),
    partNumber: { hint: 'Such as AC{size}-{strands}. Without {strands} it names the single strand only.' },
    connectingLinkPartNumber: { hint: 'Such as AC{size}-{strands}-CL.' },
    offsetLinkPartNumber: { hint: 'Such as AC{size}-{strands}-OL.' },
    toothForm: { hint: 'iso-606 for stainless or lube-free chain in British sizes. Otherwise blank.' },
    availability: AVAILABILITY,
  },
};

export const CHAINS: ListSheet = {
  id: 'range/chains',
  name: 'Chains',
  advice: 'One row for each chain, with the figures of one strand. Leave blank what your catalog does not give.',
  at: ['catalog/chains.json', 'chains'],
  table: 'chains',
  columns: {
    id: { ...nameColumn('Chain', 'AC50'), name: 'chain' },
    series: required('Its name on the sheet Series.'),
    size: required('The ANSI number. British chain has that of its pitch: 08B is 40.'),
    aliases: { hint: 'Other names that customers use, such as 50; 10A.' },
    pitchMm: required('From pin to pin.'),
    maxStrands: required('The most strands that you sell.'),
    allowableTensionKn: { hint: 'Not the breaking load. Slow drives and all stainless chain need it.' },
    minTensileKn: { hint: 'The least breaking load, not the average.' },
    rollerMm: {},
    innerWidthMm: {},
    plateHeightMm: {},
    pinLengthMm: {},
    transversePitchMm: {},
    massKgPerM: {},
    dripUpToMPerMin: lubricationLimit('drip feed'),
    bathUpToMPerMin: lubricationLimit('an oil bath'),
    'ratingFormula.fatigueConstant': { hint: 'Only to rate it by the ANSI formula: 0.004 for standard steel chain.' },
    'ratingFormula.impactConstant': { hint: 'Goes with the fatigue constant: 17 for sizes 40 and up, but not 41.' },
    partNumber: { hint: 'Only if it differs from that of its series.' },
    connectingLinkPartNumber: { hint: 'Likewise.' },
    offsetLinkPartNumber: { hint: 'Likewise.' },
    availability: AVAILABILITY,
  },
};

export const RATINGS: RangeSheet = {
  id: 'range/ratings',
  name: 'Ratings',
  advice:
    'The power that one strand carries, a block for each chain. Write the chain beside Chain, kW or hp beside Unit, ' +
    'the speeds in r/min beside Teeth, and under that a row for each tooth count. For more chains, copy a block.',
};

export const SPROCKETS: ListSheet = {
  id: 'range/sprockets',
  name: 'Sprockets',
  advice: 'One row for each sprocket that can be ordered.',
  at: ['catalog/sprockets.json', 'articles'],
  table: 'sprockets',
  columns: {
    partNumber: required('What it is ordered by.'),
    chain: required('Its name on the sheet Chains.'),
    strands: { hint: `${REQUIRED} 1 for simplex, 2 for duplex, unless the chain says so, as in AC50-2.` },
    teeth: required('The number of teeth.'),
    maxBoreMm: required('The largest bore, with a keyway.'),
    minBoreMm: {},
    hub: {},
    hubDiameterMm: {},
    lengthMm: {},
    massKg: {},
    source: catalogColumn('Only if it is not that of its chain.'),
  },
};

export const COUPLINGS: ListSheet = {
  id: 'range/couplings',
  name: 'Couplings',
  advice: 'One row for each chain coupling, smallest first. Leave it empty if you sell none.',
  at: ['catalog/couplings.json', 'couplings'],
  table: 'couplings',
  columns: {
    id: { ...nameColumn('Coupling', '5018'), name: 'coupling' },
    partNumber: {},
    pitchMm: required('Pitch of its chain.'),
    minBoreMm: required('The smallest bore.'),
    maxBoreMm: required('The largest bore.'),
    allowableTorqueKgfM: required('At low speed. If your catalog gives N·m, write that in the heading.'),
    outsideDiameterMm: {},
    hubDiameterMm: {},
    lengthMm: {},
    hubLengthMm: {},
    hubGapMm: {},
    massKg: {},
    caseDiameterMm: {},
    caseWidthMm: {},
    caseMassKg: {},
    maker: { hint: 'If a request may ask for one maker.' },
    availability: AVAILABILITY,
    source: catalogColumn(`${IF_SEVERAL} One holds for all couplings.`),
    lubrication: { title: 'Lubrication', hint: "Required in one row: the maker's advice, which holds for all." },
  },
};

export const COUPLING_RATINGS: RangeSheet = {
  id: 'range/coupling-ratings',
  name: 'Coupling ratings',
  advice:
    'The power that each coupling carries. Write kW or hp beside Unit, the speeds in r/min beside Coupling, ' +
    'and under that a row for each coupling. End a row at its top speed.',
};

export const RANGE_SHEETS = [CATALOGS, SERIES, CHAINS, RATINGS, SPROCKETS, COUPLINGS, COUPLING_RATINGS];

export const isListSheet = (sheet: RangeSheet): sheet is ListSheet => 'at' in sheet;

/** The words that begin the rows above a table of ratings. */
export const BLOCK_LABELS = { chain: 'Chain', unit: 'Unit', teeth: 'Teeth', coupling: 'Coupling' };

/** The sheet as a grid without rows. The rulebook's custom columns come last. */
export function gridOf(
  { at, columns }: ListSheet,
  files: Files,
): Omit<Grid, 'columns'> & { columns: readonly RangeColumn[] } {
  const [file, list] = at;
  const grid = recordGrid(files, at, valueAt(FILE_SCHEMAS, [file, 'properties', list]) as Schema, false);
  const chosen = Object.entries(columns).map(([id, changes]) => {
    const column = grid.columns.find((candidate) => candidate.id === id);
    return { id, title: id, steps: [id], codec: orBlank(TEXT), ...column, ...changes };
  });
  const customIds = listAt(files, [file, 'columns']).map((column) => textAt(column, ['fact']));
  const custom = grid.columns
    .filter(({ id }) => customIds.includes(id) && !(id in columns))
    .map((column) => ({ ...column, hint: 'If your catalog gives it.' }));
  return { ...grid, columns: [...chosen, ...custom], rows: [], newRow: () => ({}) };
}
