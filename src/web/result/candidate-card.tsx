import type { VNode } from 'preact';
import { candidateName, strandsText, type Candidate, type Terms } from '../api/answers.js';
import { labelsOf, withLabels } from '../api/field-errors.js';
import { Badge } from '../components/badge.js';
import { DefinitionList } from '../components/lists.js';
import { Drawing, type DrawingSource } from '../drawing/drawing.js';
import { joinSentences, rich, t, translated } from '../language/text.js';
import { boresText, useFormat, type Format } from '../units/format.js';
import { Capacity } from './capacity.js';
import { declarationsOf, FactList } from './fact-list.js';
import { FindingList } from './finding-list.js';
import { keyFacts, SHAFT_FIELDS } from './key-facts.js';
import { labelAt, OperatingPoints, otherPointOf, shownFacts } from './operating-points.js';

type Part = readonly [name: string, details: readonly (string | false)[]];

type Measure = 'length' | 'hub-gap' | 'diameter' | 'width' | 'outside' | 'shaft' | 'pitch';

function partsOf(candidate: Candidate, format: Format): Part[] {
  const { facts } = candidate;
  const plain = (fact: string, unit?: string, digits?: number): string | false =>
    fact in facts && format(facts[fact], unit, digits);
  const size = (measure: Measure, fact: string, digits?: number): string | false =>
    fact in facts && t(`web.parts.${measure}`, { value: format(facts[fact], 'mm', digits) });
  if ('coupling' in candidate) {
    const bores = t('web.parts.bore-range', { from: format(facts.minBoreMm, 'mm'), to: format(facts.maxBoreMm, 'mm') });
    return [
      [
        candidateName(candidate),
        [bores, size('length', 'lengthMm'), size('hub-gap', 'hubGapMm'), plain('massKg', 'kg')],
      ],
      [
        t('web.parts.case'),
        [size('diameter', 'caseDiameterMm'), size('width', 'caseWidthMm'), plain('caseMassKg', 'kg')],
      ],
    ];
  }
  const sprocket = (which: 'small' | 'large'): Part => [
    t('web.parts.sprocket', { teeth: candidate[`${which}Teeth`] }),
    [
      size('outside', `${which}OutsideDiameterMm`),
      size('shaft', `${which}ShaftMm`),
      `${which}MaxBoreMm` in facts &&
        t('web.parts.bore', { value: boresText(format, facts[`${which}StockBoreMm`], facts[`${which}MaxBoreMm`]) }),
    ],
  ];
  const length = [
    plain('links', 'links'),
    facts.offsetLink === true && t('web.parts.offset-link'),
    plain('chainLengthM', 'm'),
  ];
  return [
    [
      t('web.parts.chain', { chain: candidate.chain, strands: strandsText(candidate.strands) }),
      [plain('series'), size('pitch', 'pitchMm', 5), ...length, plain('chainMassKg', 'kg', 3)],
    ],
    sprocket('small'),
    sprocket('large'),
  ];
}

function PartsList({ candidate, terms }: Pick<Props, 'candidate' | 'terms'>): VNode {
  const format = useFormat();
  const { lubrication, lubricationAdvice } = candidate.facts;
  const type =
    lubrication !== undefined &&
    lubrication !== 'none' &&
    t('web.parts.lubrication-type', { type: String(lubrication) });
  const unchecked = terms.inputs.flatMap(({ field, fact = field, whenLeftOut }) =>
    SHAFT_FIELDS.includes(field) && whenLeftOut && !(fact in candidate.facts) ? [translated(whenLeftOut)] : [],
  );
  const parts: Part[] = [
    ...partsOf(candidate, format),
    ...(unchecked.length > 0 ? [[t('web.parts.bores'), [joinSentences(...unchecked)]] as const] : []),
    [t('web.parts.lubrication'), [type, format(lubricationAdvice)]],
  ];
  const entries = parts.map(([name, details]) => [name, details.filter(Boolean).join(' · ')] as const);
  return <DefinitionList class="parts" entries={entries} />;
}

interface Props {
  readonly candidate: Candidate;
  readonly source: DrawingSource;
  readonly terms: Terms;
  readonly caption: string;
  readonly drawingHeight: number;
}

/** The figures are the governing point's. One that comes from another point names that. */
function KeyFacts({ candidate, terms }: Pick<Props, 'candidate' | 'terms'>): VNode {
  const declarations = declarationsOf(terms, keyFacts(candidate)).map((fact) => ({
    ...fact,
    label: labelAt(fact.label, otherPointOf(candidate, fact.name)),
  }));
  return (
    <>
      {candidate.governing !== undefined && (
        <p class="notice info governing">
          {rich('web.labelled', { text: <strong>{candidate.governing}</strong> }, { label: t('web.points.governing') })}
        </p>
      )}
      <FactList declarations={declarations} facts={shownFacts(candidate)} />
    </>
  );
}

/** The warning of an unknown speed range asks for two fields by their names in the API. */
function withRangeLabels(findings: Candidate['findings'], { inputs }: Terms): Candidate['findings'] {
  const labelOf = labelsOf(inputs.filter(({ role }) => role === 'minDriverSpeed' || role === 'maxDriverSpeed'));
  return findings.map((finding) => ({ ...finding, message: withLabels(finding.message, labelOf) }));
}

export function CandidateCard({ candidate, source, terms, caption, drawingHeight }: Props): VNode {
  return (
    <section class="card candidate-card" aria-label={caption}>
      <header>
        <div>
          <p class="overline">{caption}</p>
          <h2>{candidateName(candidate)}</h2>
        </div>
        <Badge kind={candidate.verdict} />
      </header>
      <Drawing candidate={candidate} source={source} height={drawingHeight} />
      <div>
        <Capacity candidate={candidate} />
        <KeyFacts candidate={candidate} terms={terms} />
      </div>
      <OperatingPoints report={candidate} terms={terms} />
      <div class="two-columns">
        <div>
          <h3>{t('web.parts.title')}</h3>
          <PartsList candidate={candidate} terms={terms} />
        </div>
        <div>
          <h3>{t('web.findings.title')}</h3>
          <FindingList findings={withRangeLabels(candidate.findings, terms)} caveats={candidate.caveats} />
        </div>
      </div>
    </section>
  );
}
