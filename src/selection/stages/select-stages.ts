import { messageIn, quantity, sentences, type Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { readDuty } from '../drives/explain-drive.js';
import type { DriveSelection } from '../drives/select-drive.js';
import { torqueNm } from '../../mechanics/load.js';
import { Refusal } from '../../common/refusal.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { numberIn } from '../duty.js';
import { knownFacts, roundForAnswer } from '../findings.js';
import { asStage } from './stage-place.js';
import {
  powerKwOf,
  stageAssumptions,
  stageRequest,
  type Request,
  type Split,
  type OverallDrive,
} from './stage-request.js';
import type { Attempt, Shaft, StagedDrive } from './stages-answer.js';
import { stockSplitsInto } from './stock-splits.js';

/** The ordinary selection, by the same rulebook. */
export type Select = (request: Request) => Promise<DriveSelection>;

interface Stage {
  readonly selection: DriveSelection;
  readonly drive: NonNullable<DriveSelection['recommended']>;
  readonly drivenRpm: number;
}

function maxStages({ drive }: Rulebook): number {
  const limit = drive.derived.find(({ fact, origin }) => fact === 'maxStages' && origin === 'limit')?.rows[0]?.value;
  if (typeof limit === 'number' && limit >= 1) return limit;
  throw new Refusal('conflict', say('stage.no-limit'));
}

/**
 * The request's speed tolerance binds only the last stage. The earlier stages first use it too. If that fails, they try
 * the default tolerance, and then an equal share of the request's, which leaves the last stage less to make up.
 */
function splitsInto(count: number, { duty, rulebook: { drive } }: OverallDrive): Split[] {
  const given = numberIn(duty.given, 'speedTolerance');
  const usual = drive.inputs.find(({ field }) => field === 'speedTolerance')?.default;
  const allowed = given ?? usual;
  const others = count > 1 && typeof allowed === 'number' ? [Number(usual ?? allowed), allowed / count] : [];
  const tolerances = [given, ...new Set(others.filter((other) => other !== allowed))];
  return tolerances.map((tolerancePercent) => ({ count, tolerancePercent }));
}

function describeSpeeds(fromRpm: number, toRpm: number | undefined): Message {
  const from = quantity(fromRpm, 'r/min');
  return toRpm ? say('stage.speeds', { from, to: quantity(toRpm, 'r/min') }) : say('stage.speed', { from });
}

function attemptOf(count: number, stage: number, { request, remedies }: DriveSelection, speeds: Message): Attempt {
  // The offer of stages would only send the reader back here, and the other rules that block follow from the ratio.
  const byRatio = remedies.some(({ route }) => route !== undefined);
  const help = sentences(...remedies.filter(({ change }) => change !== undefined || !byRatio).map(messageIn));
  const code = byRatio ? 'stage.ratio-too-large' : 'stage.nothing-fits';
  return { stages: count, stage, ...say(code, { number: stage, of: count, speeds, help }), request };
}

/** The whole request was sound, so a stage that is refused has a speed or a power outside the range of its input. */
function outOfRange(error: unknown, count: number, stage: number, request: Request): Attempt {
  if (!(error instanceof Refusal) || error.kind !== 'invalid') throw error;
  const causes = error.errors.map((cause) => say('join.context', { context: cause.field, text: messageIn(cause) }));
  const message = say('stage.refused', { number: stage, of: count, causes: sentences(...causes) });
  return { stages: count, stage, ...message, request };
}

async function trySplit(overall: OverallDrive, split: Split, select: Select): Promise<Stage[] | Attempt> {
  const stages: Stage[] = [];
  for (let stage = 1; stage <= split.count; stage += 1) {
    const fromRpm = stages.at(-1)?.drivenRpm ?? overall.driverRpm;
    const request = stageRequest(overall, split, stage, fromRpm);
    const selection = await select(request).catch((error: unknown) => outOfRange(error, split.count, stage, request));
    if ('stages' in selection) return selection;
    const drive = selection.recommended;
    if (drive === null) {
      const toRpm = split.count === 1 ? overall.wantedRpm : Number(request.drivenSpeed);
      return attemptOf(split.count, stage, selection, describeSpeeds(fromRpm, toRpm));
    }
    // From the teeth, since the speed among the facts is rounded.
    const ratio = drive.largeTeeth / drive.smallTeeth;
    stages.push({ selection, drive, drivenRpm: drive.facts.speedUp ? fromRpm * ratio : fromRpm / ratio });
  }
  return stages;
}

async function fewestStages(overall: OverallDrive, select: Select): Promise<[Stage[], Attempt[]]> {
  const attempts: Attempt[] = [];
  for (let count = 1; count <= (overall.wantedRpm === undefined ? 1 : maxStages(overall.rulebook)); count += 1) {
    for (const split of [...splitsInto(count, overall), ...stockSplitsInto(count, overall)]) {
      const tried = await trySplit(overall, split, select);
      if (Array.isArray(tried)) return [tried, attempts.slice(0, count - 1)];
      attempts[count - 1] ??= tried;
    }
  }
  return [[], attempts];
}

function shaftsOf({ drive: rules }: Rulebook, stages: readonly Stage[], driverRpm: number, powerKw: number): Shaft[] {
  const caseTorques = stages[0]?.drive.operatingPoints?.map(({ facts }) => Number(facts.torqueNm)) ?? [];
  const driverNm = Math.max(torqueNm(powerKw, driverRpm), ...caseTorques);
  const stockBores = ['smallStockBore', 'largeStockBore'].map(
    (wanted) => rules.coreFacts.find(({ role }) => role === wanted)?.fact ?? '',
  );
  const boreMm = (stage: Stage | undefined, driving: boolean, [small = '', large = '']: string[]): number =>
    stage === undefined ? Infinity : Number(stage.drive.facts[driving === stage.drive.facts.speedUp ? large : small]);
  return [driverRpm, ...stages.map(({ drivenRpm }) => drivenRpm)].map((speedRpm, index) => {
    const smallestOf = (facts: string[]): number =>
      Math.min(boreMm(stages[index - 1], false, facts), boreMm(stages[index], true, facts));
    const stockBoreMm = smallestOf(stockBores);
    return {
      speedRpm: roundForAnswer(speedRpm),
      torqueNm: roundForAnswer((driverNm * driverRpm) / speedRpm),
      maxBoreMm: smallestOf(['smallMaxBoreMm', 'largeMaxBoreMm']),
      ...(Number.isFinite(stockBoreMm) && { stockBoreMm }),
    };
  });
}

/** The fewest stages in which each has an accepted drive. `select` must log nothing, as most trials are thrown away. */
export async function selectStages(rulebook: Rulebook, request: unknown, select: Select): Promise<StagedDrive> {
  const duty = readDuty(rulebook, request);
  const [driverRpm, wantedRpm] = [Number(duty.facts.driverSpeedRpm), numberIn(duty.facts, 'wantedDrivenSpeedRpm')];
  const overall = { rulebook, request: request as Request, duty, driverRpm, wantedRpm };
  const [stages, attempts] = await fewestStages(overall, select);
  const [count, drivenRpm] = [Math.max(stages.length, 1), stages.at(-1)?.drivenRpm];
  const powerKw = powerKwOf(overall, count);
  const outputFacts = {
    wantedDrivenSpeedRpm: wantedRpm,
    drivenSpeedRpm: drivenRpm,
    speedErrorPercent: drivenRpm && wantedRpm && Math.round(1e8 * Math.abs(drivenRpm / wantedRpm - 1)) / 1e6,
    ratio: drivenRpm && Math.max(driverRpm / drivenRpm, drivenRpm / driverRpm),
  };
  return {
    revision: rulebook.revision,
    stages: stages.map(({ selection }, index) =>
      count > 1 ? asStage(selection, { number: index + 1, of: count }) : selection,
    ),
    facts: {
      powerKw: roundForAnswer(powerKw),
      driverSpeedRpm: roundForAnswer(driverRpm),
      ...knownFacts(Object.entries(outputFacts)),
    },
    shafts: stages.length > 0 ? shaftsOf(rulebook, stages, driverRpm, powerKw) : [],
    attempts,
    assumptions: stageAssumptions(overall, count),
  };
}
