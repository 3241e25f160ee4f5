import type { FieldError } from '../problems/refusal.js';
import type { Rulebook } from '../rulebook/rulebook.js';
import type { Assumption, Explanation, Heading } from '../selection/answer.js';
import { numberIn, type Duty } from '../selection/duty.js';
import { headingOf, type Answered } from '../selection/heading.js';
import { readRequest, type Given } from '../selection/read-request.js';
import { reportInFull } from '../selection/report.js';
import { withSearch } from '../selection/search.js';
import { withStrands } from './chain-product.js';
import { understandDrive } from './drive-duty.js';
import { driveSubject, type DriveIdentity } from './drive-subject.js';
import { driveFamily } from './families.js';
import { linksAt, pairOf } from './lengths.js';
import { readParts, type Parts } from './parts.js';
import { requestFields } from './request-fields.js';

export type DriveCheck = Heading & { kind: 'drive-check'; drive: DriveIdentity & Explanation };

function checkSeries({ chain }: Parts, { series }: Given): FieldError[] {
  if (chain === undefined || series === undefined || series === chain.series) return [];
  return [{ field: 'series', message: `This is ${series}, but ${chain.id} is ${chain.series}. Leave it out.` }];
}

function assumedOf({ strands }: Parts, given: Given): Assumption[] {
  const assumptions: (Assumption | false)[] = [
    strands === undefined && { field: 'strands', value: 1, message: 'One strand is assumed.' },
    !('ratio' in given || 'drivenSpeed' in given) && {
      field: 'drivenSpeed',
      message: 'The small sprocket is assumed to drive.',
    },
  ];
  return assumptions.filter((assumption) => assumption !== false);
}

/** Judges the one drive that the request names, also outside the searched tooth range. */
export async function checkDrive(rulebook: Rulebook, request: unknown): Promise<Answered<DriveCheck>> {
  const reading = readRequest(request, requestFields(rulebook).check);
  const parts = readParts(rulebook, reading.given);
  const errors = [...reading.errors, ...parts.errors, ...checkSeries(parts, reading.given)];
  const loaded = understandDrive(rulebook, { ...reading, errors }, false);
  const { chain, strands = 1, smallTeeth, largeTeeth, links } = parts;
  if (!chain || !smallTeeth || !largeTeeth) throw new Error('A required part was not refused as missing.');

  const named = { chain: chain.id, strands };
  const wantedMm = numberIn(reading.given, 'centerDistance');
  const wantedLinks = wantedMm && linksAt(pairOf(chain.pitchMm, smallTeeth, largeTeeth), wantedMm);
  const duty: Duty = {
    ...loaded,
    facts: { ...loaded.facts, linksOffWanted: links && wantedLinks && Math.abs(links - wantedLinks) },
    understood: { ...loaded.understood, ...named },
    assumptions: [...loaded.assumptions, ...assumedOf(parts, reading.given)],
  };
  const family = driveFamily(rulebook, chain, { smallTeeth, largeTeeth }, duty.facts, links);
  const drive = await withSearch(rulebook.drive, duty.facts, (search) => {
    const [candidate] = search.judge(family, withStrands(family.product, strands));
    if (!candidate) throw new Error('A strand count past the catalog was not refused.');
    return reportInFull(driveSubject(rulebook), search, candidate);
  });
  return {
    answer: { ...headingOf('drive-check', rulebook, request, duty), drive },
    given: { ...duty.given, ...named },
  };
}
