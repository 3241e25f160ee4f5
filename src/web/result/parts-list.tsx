import type { VNode } from 'preact';
import { strandsText, type Judged } from '../api/answers.js';
import { useFormat, type Format } from '../units/format.js';

type Part = readonly [name: string, details: readonly (string | false)[]];

function partsOf(judged: Judged, format: Format): Part[] {
  const { facts } = judged;
  const said = (words: string, fact: string, unit = 'mm', digits?: number): string | false =>
    fact in facts && `${words} ${format(facts[fact], unit, digits)}`.trim();
  if ('coupling' in judged) {
    const bores = `bores ${format(facts.minBoreMm, 'mm')} to ${format(facts.maxBoreMm, 'mm')}`;
    return [
      [
        `Coupling ${judged.coupling}`,
        [bores, said('length', 'lengthMm'), said('hub gap', 'hubGapMm'), said('', 'massKg', 'kg')],
      ],
      ['Grease case', [said('Ø', 'caseDiameterMm'), said('width', 'caseWidthMm'), said('', 'caseMassKg', 'kg')]],
    ];
  }
  const sprocket = (size: 'small' | 'large'): Part => [
    `Sprocket, ${judged[`${size}Teeth`]} teeth`,
    [
      said('outside Ø', `${size}OutsideDiameterMm`),
      said('shaft', `${size}ShaftMm`),
      said('bore up to', `${size}MaxBoreMm`),
    ],
  ];
  const length = [
    said('', 'links', 'links'),
    facts.offsetLink === true && 'with an offset link',
    said('', 'chainLengthM', 'm'),
  ];
  return [
    [
      `Chain ${judged.chain}, ${strandsText(judged.strands)}`,
      [said('', 'series'), said('pitch', 'pitchMm', 'mm', 5), ...length, said('', 'chainMassKg', 'kg', 3)],
    ],
    sprocket('small'),
    sprocket('large'),
  ];
}

export function PartsList({ judged }: { judged: Judged }): VNode {
  const format = useFormat();
  const { lubrication, lubricationAdvice } = judged.facts;
  const oiling = [
    lubrication !== undefined && lubrication !== 'none' && `type ${lubrication}`,
    format(lubricationAdvice),
  ];
  const parts: Part[] = [...partsOf(judged, format), ['Lubrication', oiling]];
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
