import { listOf, lowerPhrase, phrase, quantity } from '../../common/messages/message.js';
import { nameOfCandidate, type Decision, type Identity } from '../../decisions/decision.js';
import type { RuleSet } from '../../rulebook/rulebook.js';
import type { Assumption, Caveat, Explanation, Report, Selection } from '../../selection/answer.js';
import type { DriveRating } from '../../selection/drives/rate-drive.js';
import { asValue } from '../../selection/wording.js';
import { bullets, indented, section, table } from './output.js';
import { describeUse, factTable, findingRows, showFact, shown, words } from './render-facts.js';
import { renderOperatingPoints, whereGoverned, withMainSpeeds } from './render-operating-points.js';

/** The facts that the text output shows, if they are known. `--json` prints all facts. */
const HEADLINE_FACTS = [
  ...['capacityUsedPercent', 'method', 'serviceFactor', 'designPowerKw', 'ratedPowerKw', 'ratingUsedPercent'],
  ...['designTensionKn', 'startingTensionKn', 'allowableTensionKn', 'designTorqueNm', 'allowableTorqueNm'],
  ...['links', 'centerDistanceMm', 'wrapAngleDeg', 'envelopeMm', 'chainWidthMm', 'drivenSpeedRpm', 'chainSpeedMPerMin'],
  ...['overhungLoadKn', 'inStock', 'smallStockBoreMm', 'smallMaxBoreMm', 'largeStockBoreMm', 'largeMaxBoreMm'],
  ...['minBoreMm', 'maxBoreMm', 'outsideDiameterMm', 'lengthMm', 'massKg', 'caseDiameterMm', 'caseWidthMm'],
  ...['allowedParallelOffsetMm', 'allowedAngularOffsetDeg', 'allowedAxialOffsetMm', 'lubricationAdvice'],
  ...['oilGrade', 'safetyFactor', 'slackMm', 'takeUpMm', 'wearLimitPercent', 'wearLimitLengthMm'],
];

const nameOf = (candidate: Identity): string => shown(nameOfCandidate(candidate));

/** Several caveats may have the same short form. */
export const shortCaveats = (caveats: readonly Caveat[]): string[] =>
  bullets([...new Set(caveats.map(({ short, message }) => short ?? message))].map((message) => ({ message })));

/** The defaults that are known not to matter are only named. */
export function renderAssumptions(assumptions: readonly Assumption[], { inputs }: RuleSet): string[] {
  const labels = assumptions
    .filter(({ matters }) => matters === false)
    .map(({ field }) => lowerPhrase(inputs.find((input) => input.field === field)?.label ?? field));
  return section(words('command.assumed'), [
    ...bullets(assumptions.filter(({ matters }) => matters !== false)),
    ...(labels.length > 0 ? indented([words('command.folded', { labels: listOf('semicolon', labels) })]) : []),
  ]);
}

function renderReport(report: Report, rules: RuleSet, isQuiet = false): string[] {
  const [{ findings, caveats, operatingPoints }, facts] = [report, withMainSpeeds(report)];
  const { capacityLimit, capacityUsedPercent, ratingUsedPercent } = facts;
  const unused = [
    ...(facts.sizedByTension === false && facts.shock === false ? ['designTensionKn', 'allowableTensionKn'] : []),
    ...(ratingUsedPercent === capacityUsedPercent ? ['ratingUsedPercent'] : []),
  ];
  const madeToOrder =
    ('smallStockBoreMm' in facts || 'smallHasArticle' in facts) &&
    ((value: string): string => words('command.made-to-order', { value }));
  const ofLimit = (value: string): string =>
    capacityLimit === undefined ? value : words('command.of-limit', { value, limit: phrase(String(capacityLimit)) });
  const remarks: Parameters<typeof factTable>[3] = {
    capacityUsedPercent: (value) => ofLimit(value) + whereGoverned(report),
    drivenSpeedRpm: operatingPoints !== undefined && ((value) => `${value} ${words('command.in-main-duty')}`),
    chainSpeedMPerMin: (value) => value + whereGoverned(report),
    ratingUsedPercent: facts.method === 'low-speed' && ((value) => words('command.not-limited', { value })),
    smallMaxBoreMm: madeToOrder,
    largeMaxBoreMm: madeToOrder,
  };
  const names = HEADLINE_FACTS.filter((name) => !unused.includes(name));
  const advice = findings.flatMap(({ advice: message }) => (message ? [{ message }] : []));
  return [
    ...factTable(facts, names, rules, remarks),
    ...renderOperatingPoints(report),
    ...section(words('command.findings'), findingRows(findings)),
    ...section(words('command.advice'), bullets(advice)),
    ...section(words('command.caveats'), isQuiet ? shortCaveats(caveats) : bullets(caveats)),
  ];
}

export function renderExplanation(candidate: Identity & Explanation, rules: RuleSet, isQuiet = false): string[] {
  const rows = candidate.outcomes.map(({ outcome, rule, message, source }) => [
    words(`command.outcome.${outcome}`),
    rule,
    `${message} [${source.ref}, ${words(`command.standing.${source.standing}`)}]`,
  ]);
  const reasons = (candidate.reasons ?? []).map(({ rule, drive, message }) => [rule, nameOf(drive), message]);
  const tried = (candidate.tried ?? []).map(({ largeTeeth, inStock, links, rejectedBy }) => [
    shown(quantity(largeTeeth, 'teeth')),
    words('command.stock', { inStock }),
    shown(quantity(links, 'links')),
    rejectedBy.join(', ') || words('command.verdict', { verdict: 'accepted' }),
  ]);
  return [
    words('join.context', {
      context: nameOf(candidate),
      text: words('command.verdict', { verdict: candidate.verdict }),
    }),
    ...(candidate.ranking === undefined ? [] : [candidate.ranking]),
    ...section(words('command.no-sprocket-suits'), table(reasons)),
    ...renderReport(candidate, rules, isQuiet),
    ...section(words('command.tried'), table(tried)),
    ...section(words('command.every-rule'), table(rows)),
  ];
}

export function renderRating({ message, limits, drive, assumptions, revision }: DriveRating, rules: RuleSet): string[] {
  const limitRows = limits.map(({ severity, rule, maxPowerKw, maxTorqueNm }) => [
    words('command.severity', { severity }),
    rule,
    showFact(maxPowerKw, { unit: 'kW' }, 'floor'),
    showFact(maxTorqueNm, { unit: 'N·m' }, 'floor'),
  ]);
  return [
    message,
    ...renderReport(drive, rules),
    ...section(words('command.greatest-load'), table(limitRows)),
    ...section(words('command.assumed'), bullets(assumptions)),
    '',
    words('command.not-logged', { revision }),
  ];
}

function renderSelection(selection: Selection<Identity>, rules: RuleSet, isQuiet: boolean): string[] {
  const { recommended, alternatives, rejected, remedies } = selection;
  const alternativeRows = alternatives.map((alternative) => [
    nameOf(alternative),
    'capacityLimit' in alternative.facts
      ? describeUse(alternative.facts)
      : words('command.used', { used: asValue(alternative.facts.capacityUsedPercent, { unit: '%' }) }),
    alternative.reason,
  ]);
  const rejectedRows = rejected
    .filter((miss) => !('strands' in miss) || miss.strands === 1)
    .map((miss) => [nameOf(miss), miss.findings.map(({ rule }) => rule).join(', ')]);
  return [
    ...(recommended
      ? [
          words('command.recommended', { candidate: nameOfCandidate(recommended) }),
          ...renderReport(recommended, rules, isQuiet),
        ]
      : [words('command.nothing-fits')]),
    ...section(
      words(remedies.some(({ change }) => change) ? 'command.remedies' : 'command.blockers'),
      bullets(remedies),
    ),
    ...(remedies.some(({ route }) => route) ? ['', words('command.try-stages')] : []),
    ...section(words('command.alternatives'), table(alternativeRows)),
    ...section(words('command.rejected'), table(rejectedRows)),
  ];
}

/** `isQuiet` gives the caveats in their short form. */
export function renderDecision(decision: Decision, rules: RuleSet, isQuiet = false): string[] {
  const { id, revision, assumptions } = decision;
  return [
    ...(decision.kind === 'drive-check'
      ? renderExplanation(decision.drive, rules, isQuiet)
      : renderSelection(decision, rules, isQuiet)),
    ...renderAssumptions(assumptions, rules),
    '',
    id === null ? words('command.trial', { revision }) : words('command.decision', { id, revision }),
  ];
}
