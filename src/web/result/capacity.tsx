import type { VNode } from 'preact';
import { numericFacts, type Candidate } from '../api/answers.js';
import { t, translated } from '../language/text.js';
import { useFormat } from '../units/format.js';
import { labelAt, otherPointOf } from './operating-points.js';

interface MeterProps {
  readonly label: string;
  readonly percent: number;
  readonly caption?: string;
  /** For a limit that rejects no drive. */
  readonly advisory?: boolean;
}

function Meter({ label, percent, caption, advisory }: MeterProps): VNode {
  const format = useFormat();
  return (
    <label class={advisory ? 'capacity advisory' : 'capacity'}>
      <span>{label}</span>
      <strong>{format(percent, '%', percent > 99 ? 4 : 3)}</strong>
      <progress class={percent > 100 ? 'over' : undefined} value={percent} max={100} />
      {caption && <small class="muted">{caption}</small>}
    </label>
  );
}

/** How much of its capacity a candidate uses, and of which limit. A slow chain shows its power rating beside it. */
export function Capacity({ candidate }: { candidate: Candidate }): VNode | null {
  const { capacityLimit } = candidate.facts;
  const { capacityUsedPercent, ratingUsedPercent } = numericFacts(candidate.facts);
  if (capacityUsedPercent === undefined) return null;
  const point = otherPointOf(candidate, 'ratingUsedPercent');
  const isSlow = (point?.facts.method ?? candidate.facts.method) === 'low-speed';
  return (
    <>
      <Meter
        label={t('web.capacity.used')}
        percent={capacityUsedPercent}
        caption={
          capacityLimit === undefined ? undefined : t('web.capacity.of', { limit: translated(String(capacityLimit)) })
        }
      />
      {isSlow && ratingUsedPercent !== undefined && (
        <Meter
          advisory
          label={labelAt(t('web.capacity.rating-used'), point)}
          percent={ratingUsedPercent}
          caption={t('web.capacity.rating-note')}
        />
      )}
    </>
  );
}
