import type { VNode } from 'preact';
import { listOf } from '../../common/messages/message.js';
import type { ChainIdentification } from '../../selection/wear/identify-chain.js';
import type { Terms } from '../api/answers.js';
import { DefinitionList } from '../components/lists.js';
import { Table } from '../components/table.js';
import { shown, t } from '../language/text.js';
import { declarationsOf, InterpretationNotice } from '../result/fact-list.js';
import { FindingList } from '../result/finding-list.js';
import { toFormValues } from '../select/duty-values.js';
import { linkTo } from '../state/route.js';
import { useFormat } from '../units/format.js';

const DIMENSIONS = [
  ['pitch', 'pitchMm'],
  ['rollerDiameter', 'rollerMm'],
  ['innerWidth', 'innerWidthMm'],
] as const;

const FIGURES = ['elongationPercent', 'wearLimitPercent', 'newLengthMm', 'replaceFromLengthMm'];

/** A caliper reads to a hundredth of a millimetre. */
const LENGTH_DIGITS = 5;

export const chainsOf = ({ matches }: ChainIdentification): string =>
  shown(listOf('or', matches)) || t('web.wear.no-size');

export function verdictOf({ replace }: ChainIdentification): [tone: string, text: string] {
  if (replace === null) return ['warn', t('web.wear.not-judged')];
  return replace ? ['bad', t('web.wear.replace')] : ['good', t('web.wear.within-limit')];
}

function SizeTable({ sizes, tellApartBy }: ChainIdentification): VNode {
  const format = useFormat();
  return (
    <Table
      label={t('web.wear.sizes')}
      head={[t('web.wear.size'), ...DIMENSIONS.map(([field]) => t(`web.wear.${field}`))]}
    >
      {sizes.map((size) => (
        <tr key={size.chain}>
          <th scope="row">{size.chain}</th>
          {DIMENSIONS.map(([field, figure]) => {
            const text = format(size[figure], 'mm', figure === 'pitchMm' ? LENGTH_DIGITS : undefined);
            return <td>{tellApartBy.includes(field) ? <strong>{text}</strong> : text}</td>;
          })}
        </tr>
      ))}
    </Table>
  );
}

function RatingLinks({ chain, sizes, strands, understood }: ChainIdentification): VNode {
  // The links that were measured are not the length of the chain, so a rating does not get them.
  const drive = toFormValues({ strands: strands ?? '', largeTeeth: understood.largeTeeth ?? '' });
  const others = sizes.flatMap((size) => [size.chain, ...size.otherMaterials]).filter((id) => id !== chain);
  return (
    <>
      <p class="row centered">
        {chain !== null && (
          <a class="button primary" href={linkTo('rate', { chain, ...drive })}>
            {t('web.wear.rate')}
          </a>
        )}
        {others.length > 0 && <span>{t(chain === null ? 'web.wear.rate-with' : 'web.wear.or-with')}</span>}
        {others.map((id) => (
          <a href={linkTo('rate', { chain: id, ...drive })}>{id}</a>
        ))}
      </p>
      <p class="muted">{t('web.wear.rating-needs')}</p>
    </>
  );
}

function WearFigures({ facts, terms }: Pick<ChainIdentification, 'facts'> & { terms: Terms }): VNode {
  const format = useFormat();
  const entries = declarationsOf(terms, FIGURES)
    .filter(({ name }) => name in facts)
    .map(({ name, label, unit }) => {
      const text = unit === 'mm' ? format(facts[name], unit, LENGTH_DIGITS, 'floor') : format(facts[name], unit, 3);
      return [label, text] as const;
    });
  return <DefinitionList class="facts columns" entries={entries} />;
}

export function IdentificationView(props: { identification: ChainIdentification; terms: Terms }): VNode {
  const { identification, terms } = props;
  const { message, facts, findings, assumptions, sizes } = identification;
  const [tone, verdict] = verdictOf(identification);
  return (
    <section class="card stack" aria-label={t('web.wear.chain')}>
      <header>
        <h2>{chainsOf(identification)}</h2>
        <span class={`badge ${tone}`}>{verdict}</span>
      </header>
      <p>{message}</p>
      {sizes.length > 0 && (
        <>
          <WearFigures facts={facts} terms={terms} />
          {findings.length > 0 && <FindingList findings={findings} caveats={[]} />}
          <SizeTable {...identification} />
          <InterpretationNotice assumptions={assumptions} />
          <RatingLinks {...identification} />
        </>
      )}
    </section>
  );
}
