import type { ComponentChildren, VNode } from 'preact';
import type { StagedDrive } from '../../selection/stages/stages-answer.js';
import { candidateName, type Terms } from '../api/answers.js';
import { labelsOf, withLabels } from '../api/field-errors.js';
import { Table } from '../components/table.js';
import { sourceOf } from '../drawing/drawing.js';
import { joinSentences, t } from '../language/text.js';
import { toFormValues } from '../select/duty-values.js';
import { linkTo } from '../state/route.js';
import { boresText, useFormat, type Format } from '../units/format.js';
import { BillOfMaterials } from './bill-of-materials.js';
import { CandidateCard } from './candidate-card.js';
import { DutyList } from './fact-list.js';

interface Props {
  readonly answer: StagedDrive;
  readonly terms: Terms;
  readonly ids?: readonly (string | null)[];
  /** Logs every stage, and gives their ids. */
  readonly keep: () => Promise<readonly (string | null)[]>;
  readonly children: ComponentChildren;
}

export function stagesText({ stages, facts }: StagedDrive, format: Format): string {
  if (stages.length === 0) return t('web.remedies.title');
  const [ratio, speed] = [format(facts.ratio, 'ratio'), format(facts.drivenSpeedRpm, 'r/min')];
  return t('web.stages.summary', { count: stages.length, ratio, speed });
}

const selectionLink = (request: object): string => linkTo('drives', toFormValues(request));

function Attempts({ attempts, terms }: Pick<StagedDrive, 'attempts'> & Pick<Props, 'terms'>): VNode {
  return (
    <ul>
      {attempts.map(({ stages, message, values, request }) => (
        <li key={stages}>
          {withLabels({ message, values }, labelsOf(terms.inputs))}{' '}
          <a href={selectionLink(request)}>{t('web.stages.see-rejected')}</a>
        </li>
      ))}
    </ul>
  );
}

function ShaftTable({ answer: { stages, shafts }, ids }: Pick<Props, 'answer' | 'ids'>): VNode {
  const format = useFormat();
  const head = [
    t('web.stages.shaft'),
    t('web.stages.speed'),
    t('web.stages.torque', { several: stages[0]?.recommended?.operatingPoints !== undefined }),
    t('web.stages.bore'),
    t('web.stages.drives-next'),
    t(ids ? 'web.decision.id' : 'web.actions.trial'),
  ];
  return (
    <Table label={t('web.stages.table')} head={head} class="nowrap">
      {shafts.map(({ speedRpm, torqueNm, stockBoreMm, maxBoreMm }, index) => {
        const [stage, id] = [stages[index], ids?.[index]];
        return (
          <tr>
            <th scope="row">
              {t(`web.stages.${index === 0 ? 'driver' : stage ? 'jackshaft' : 'driven'}`, { number: index })}
            </th>
            <td>{format(speedRpm, 'r/min')}</td>
            <td>{format(torqueNm, 'N·m')}</td>
            <td class="wraps">{boresText(format, stockBoreMm, maxBoreMm)}</td>
            <td>{stage?.recommended && candidateName(stage.recommended)}</td>
            <td>
              {stage && (
                <a href={id ? linkTo(`decisions/${id}`) : selectionLink(stage.request)}>
                  {t(id ? 'web.stages.decision' : 'web.stages.explain', { number: index + 1 })}
                </a>
              )}
            </td>
          </tr>
        );
      })}
    </Table>
  );
}

export function StagesView({ answer, terms, ids, keep, children }: Props): VNode {
  const format = useFormat();
  const { stages, facts, attempts, assumptions } = answer;
  const captionOf = (index: number): string => t('web.stages.caption', { number: index + 1, count: stages.length });
  const fits = stages.length > 0;
  return (
    <>
      <section class="card stack" aria-label={t('web.stages.label')}>
        <header>
          <div>
            <h2>{stagesText(answer, format)}</h2>
            {facts.speedErrorPercent !== undefined && (
              <p class="muted">
                {t('web.stages.off', {
                  error: format(facts.speedErrorPercent, '%', 2),
                  speed: format(facts.wantedDrivenSpeedRpm, 'r/min'),
                })}
              </p>
            )}
          </div>
          {fits && children}
        </header>
        {fits ? <ShaftTable answer={answer} ids={ids} /> : <Attempts attempts={attempts} terms={terms} />}
        {assumptions.length > 0 && <p class="muted">{joinSentences(...assumptions.map(({ message }) => message))}</p>}
        {stages[0] && (
          <details>
            <summary>{t('web.stages.duty')}</summary>
            <DutyList decision={stages[0]} terms={terms} />
          </details>
        )}
        {fits && attempts.length > 0 && (
          <details>
            <summary>{t('web.stages.why-not-fewer')}</summary>
            <Attempts attempts={attempts} terms={terms} />
          </details>
        )}
      </section>
      {stages.map((stage, index) => {
        const source = { ...sourceOf(stage), id: ids?.[index] ?? null, keep: async () => `${(await keep())[index]}` };
        const card = { source, terms, caption: captionOf(index), drawingHeight: 240 };
        return (
          stage.recommended && (
            <>
              <CandidateCard {...card} candidate={stage.recommended} />
              <BillOfMaterials candidate={stage.recommended} source={source} />
            </>
          )
        );
      })}
    </>
  );
}
