/** The standard keyway for a shaft. A shaft in inches has a table of its own. */
import type { Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { toDigits } from '../../common/quantities/format.js';
import { unitIn, valueIn, type System } from '../../common/quantities/systems.js';
import { inFile, type Place } from '../problem.js';
import type { Citation, Source } from '../schemas/common.js';
import { optionalFile, type Files } from '../schemas/files.js';
import type { SourceRegistry } from '../sources/source-registry.js';

/** One row of a table, in that table's units. It is for shafts over `over`, up to and including `upTo`. */
export interface KeywayBand {
  readonly over: number;
  readonly upTo: number;
  readonly width: number;
  readonly height: number;
  readonly hubDepth: number | undefined;
  readonly source: Source;
  readonly at: Place;
}

export type KeywayTables = Readonly<Record<System, readonly KeywayBand[]>>;

const FILE = 'catalog/keyways.json';

type Figures = [over: number, upTo: number, width: number, height: number, hubDepth: number | undefined];

/** Undefined for a rulebook without keyways. */
export function readKeyways(files: Files, registry: SourceRegistry): KeywayTables | undefined {
  const band = (system: System, index: number, citation: Citation, figures: Figures): KeywayBand => {
    const [over, upTo, width, height, hubDepth] = figures;
    const at = inFile(FILE, system, index);
    const label = (): Message => say('figure.keyway', { over, upTo, unit: unitIn(system, 'mm') });
    const source = registry.cite(citation, { at, label, values: ['keyway', system, figures] });
    return { over, upTo, width, height, hubDepth, source, at };
  };
  const tables = optionalFile(files, FILE);
  return (
    tables && {
      metric: tables.metric.map((row, index) =>
        band('metric', index, row.source, [row.overMm, row.upToMm, row.widthMm, row.heightMm, row.hubDepthMm]),
      ),
      inch: tables.inch.map((row, index) =>
        band('inch', index, row.source, [row.overIn, row.upToIn, row.widthIn, row.heightIn, row.hubDepthIn]),
      ),
    }
  );
}

/** As many as facts have. It drops the noise of a conversion, which matters at the end of a band. */
const DIGITS = 7;

export function keywayBandFor(tables: KeywayTables, system: System, shaftMm: number): KeywayBand | undefined {
  const shaft = toDigits(valueIn(system, shaftMm, 'mm'), DIGITS);
  return tables[system].find(({ over, upTo }) => over < shaft && shaft <= upTo);
}
