import { Type, type Static } from '@sinclair/typebox';
import { LENGTH_FACTS } from '../rulebook/facts/drive-facts.js';
import type { Rulebook } from '../rulebook/rulebook.js';
import type { Subject } from '../selection/subject.js';
import { understandDrive } from './drive-duty.js';
import { driveFamilies } from './families.js';

export const DriveIdentity = Type.Object({
  chain: Type.String(),
  strands: Type.Integer(),
  smallTeeth: Type.Integer(),
  largeTeeth: Type.Integer(),
});
export type DriveIdentity = Static<typeof DriveIdentity>;

/** An even length is always among those tried, so no change of centers removes an offset link. */
const SHAPED_BY_CENTERS = Object.keys(LENGTH_FACTS).filter((fact) => fact !== 'offsetLink');

export function describeDrive({ chain, strands, smallTeeth, largeTeeth }: DriveIdentity): string {
  return `${chain}${strands === 1 ? '' : `-${strands}`} on ${smallTeeth}/${largeTeeth} teeth`;
}

export function driveSubject(rulebook: Rulebook): Subject<DriveIdentity> {
  return {
    rulebook,
    rules: rulebook.drive,
    understand: (reading) => understandDrive(rulebook, reading, true),
    families: (duty) => driveFamilies(rulebook, duty),
    shapes: {
      wantedCenterDistanceMm: SHAPED_BY_CENTERS,
      maxCenterDistanceMm: SHAPED_BY_CENTERS,
      maxEnvelopeMm: SHAPED_BY_CENTERS,
    },
    identify: (sheet) => ({
      chain: String(sheet.get('chain')),
      strands: Number(sheet.get('strands')),
      smallTeeth: Number(sheet.get('smallTeeth')),
      largeTeeth: Number(sheet.get('largeTeeth')),
    }),
    describe: describeDrive,
  };
}
