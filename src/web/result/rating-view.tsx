import type { VNode } from 'preact';
import type { DriveRating } from '../../selection/drives/rate-drive.js';
import type { Words } from '../api/answers.js';
import { valuesOf } from '../select/duty-values.js';
import { linkTo, type Values } from '../state/route.js';
import { DutyList, FactList, Noticed } from './fact-list.js';
import { JudgedCard } from './judged-card.js';
import { Outcomes } from './outcomes.js';

const CAPACITY = [
  { name: 'maxPowerKw', label: 'Greatest power at the driver', unit: 'kW' },
  { name: 'maxTorqueNm', label: 'Greatest torque at the driver', unit: 'N·m' },
  { name: 'serviceFactor', label: 'After a service factor of' },
];

export function RatingView({ rating, words, form }: { rating: DriveRating; words: Words; form: Values }): VNode {
  const { message, facts, drive, limitedBy } = rating;
  const carries = drive.verdict === 'accepted';
  return (
    <>
      <section class="card stack" aria-label="Rating">
        <h2>{carries ? 'What it can carry' : 'It carries nothing'}</h2>
        <p>
          {message} {limitedBy && <code>{limitedBy}</code>}
        </p>
        {carries && <FactList inColumns shown={CAPACITY} facts={facts} />}
        {carries && (
          <p>
            <a href={linkTo('check', { ...form, ...valuesOf({ power: facts.maxPowerKw }) })}>
              Check it at this power, to keep or print
            </a>
          </p>
        )}
      </section>
      <Noticed assumptions={rating.assumptions} />
      <JudgedCard
        judged={drive}
        words={words}
        lead={carries ? 'At its greatest power' : 'With no load'}
        drawingHeight={320}
      />
      <section class="card folds" aria-label="Details">
        <details>
          <summary>Every rule</summary>
          <Outcomes outcomes={drive.outcomes} />
        </details>
        <details>
          <summary>The duty as understood, with what was assumed</summary>
          <DutyList decision={rating} words={words} />
        </details>
      </section>
    </>
  );
}
