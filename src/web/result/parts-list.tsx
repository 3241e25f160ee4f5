import type { VNode } from 'preact';
import { strandsText, type Candidate } from '../api/answers.js';
import { useFormat, type Format } from '../units/format.js';

type Part = readonly [name: string, details: readonly (string | false)[]];

function partsOf(candidate: Candidate, format: Format): Part[] {
  const { facts } = candidate;
  const detail = (prefix: string, fact: string, unit = 'mm', digits?: number): string | false =>
    fact in facts && `${prefix} ${format(facts[fact], unit, digits)}`.trim();
  if ('coupling' in candidate) {
    const bores = `bores ${format(facts.minBoreMm, 'mm')} to ${format(facts.maxBoreMm, 'mm')}`;
    return [
      [
        `Coupling ${candidate.coupling}`,
        [bores, detail('length', 'lengthMm'), detail('hub gap', 'hubGapMm'), detail('', 'massKg', 'kg')],
      ],
      ['Grease case', [detail('Ø', 'caseDiameterMm'), detail('width', 'caseWidthMm'), detail('', 'caseMassKg', 'kg')]],
    ];
  }
  const sprocket = (size: 'small' | 'large'): Part => [
    `Sprocket, ${candidate[`${size}Teeth`]} teeth`,
    [
      detail('outside Ø', `${size}OutsideDiameterMm`),
      detail('shaft', `${size}ShaftMm`),
      detail('bore up to', `${size}MaxBoreMm`),
    ],
  ];
  const length = [
    detail('', 'links', 'links'),
    facts.offsetLink === true && 'with an offset link',
    detail('', 'chainLengthM', 'm'),
  ];
  return [
    [
      `Chain ${candidate.chain}, ${strandsText(candidate.strands)}`,
      [detail('', 'series'), detail('pitch', 'pitchMm', 'mm', 5), ...length, detail('', 'chainMassKg', 'kg', 3)],
    ],
    sprocket('small'),
    sprocket('large'),
  ];
}

export function PartsList({ candidate }: { candidate: Candidate }): VNode {
  const format = useFormat();
  const { lubrication, lubricationAdvice } = candidate.facts;
  const lubricationDetails = [
    lubrication !== undefined && lubrication !== 'none' && `type ${lubrication}`,
    format(lubricationAdvice),
  ];
  const parts: Part[] = [...partsOf(candidate, format), ['Lubrication', lubricationDetails]];
  return (
    <dl class="parts">
      {parts.map(([name, details], index) => (
        <div key={index}>
          <dt>{name}</dt>
          <dd>{details.filter(Boolean).join(' · ')}</dd>
        </div>
      ))}
    </dl>
  );
}
