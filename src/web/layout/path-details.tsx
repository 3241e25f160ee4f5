import type { VNode } from 'preact';
import type { Point } from '../../mechanics/path-plane.js';
import type { ChainPath } from '../../selection/paths/path-answer.js';
import { DownloadButton } from '../components/download-button.js';
import { Table } from '../components/table.js';
import { joinSentences, rich, t } from '../language/text.js';
import { FindingList } from '../result/finding-list.js';
import { linkTo } from '../state/route.js';
import { boresText, useFormat } from '../units/format.js';

const COLUMNS = [
  'sprocket',
  'teeth',
  'pitch-diameter',
  'wrap',
  'in-mesh',
  'span',
  'speed',
  'bore-up-to',
  'cutting-file',
] as const;

/** Says what the verdict covers: the drive for its duty, or only the geometry. */
export function PathVerdict({ answer, decision }: { answer: ChainPath; decision?: string | null }): VNode {
  const [format, { scope, drive }] = [useFormat(), answer];
  if (drive === undefined) return <p class="muted">{scope}</p>;
  const used = drive.capacityUsedPercent === undefined ? undefined : format(drive.capacityUsedPercent, '%');
  return (
    <p class={drive.verdict === 'rejected' ? 'notice bad' : 'notice info'}>
      {joinSentences(scope, used && t('web.layout.capacity-used', { used }))}{' '}
      {decision
        ? rich('web.title.decision', { id: <a href={linkTo(`decisions/${decision}`)}>{decision}</a> })
        : t('web.layout.logs-on-download')}
    </p>
  );
}

interface Props {
  readonly answer: ChainPath;
  /** Logs the drive, if the layout has one, and gives the id of its decision. */
  readonly keepDrive: () => Promise<string | undefined>;
  readonly onPlace: (index: number, at: Point) => void;
}

export function PathDetails(props: Props): VNode {
  const format = useFormat();
  const { facts, sprockets, spans, findings, assumptions } = props.answer;
  const positionText = ({ x, y }: Point): string => `x\u00a0${format(x, 'mm', 5)}, y\u00a0${format(y, 'mm', 5)}`;
  const head = COLUMNS.map((column) => t(`web.layout.${column}`));
  const speedText = (ratio: number): string => {
    const speed = `× ${format(Math.abs(ratio), '', 3)}`;
    return ratio < 0 ? t('web.layout.reversed', { speed }) : speed;
  };
  return (
    <>
      {sprockets.map(
        ({ slide: { taut, takeUp } = {} }, index) =>
          taut && (
            <p class="notice info">
              {joinSentences(
                t('web.layout.taut', { number: index + 1, position: positionText(taut) }),
                takeUp &&
                  t('web.layout.travel', { travel: format(takeUp.travelMm, 'mm', 3), position: positionText(takeUp) }),
              )}{' '}
              <button onClick={() => props.onPlace(index, taut)}>
                {t('web.layout.move-taut', { number: index + 1 })}
              </button>
            </p>
          ),
      )}
      <div>
        <h3>{t('web.layout.findings')}</h3>
        {findings.length > 0 ? <FindingList findings={findings} caveats={[]} /> : <p>{t('web.layout.all-hold')}</p>}
        <p class="muted">{joinSentences(...assumptions.map(({ message }) => message))}</p>
      </div>
      <Table label={t('web.layout.sprockets')} head={head} class="nowrap">
        {sprockets.map(
          (
            {
              teeth,
              partNumber,
              boreMm,
              stockBoreMm,
              maxBoreMm,
              pitchDiameterMm,
              wrapAngleDeg,
              teethInMesh,
              speedRatio,
            },
            index,
          ) => (
            <tr>
              <th scope="row">{index + 1}</th>
              <td>
                {teeth}
                {partNumber !== undefined && <div class="muted">{partNumber}</div>}
              </td>
              <td>{format(pitchDiameterMm, 'mm', 5)}</td>
              <td>{format(wrapAngleDeg, '°')}</td>
              <td>{format(teethInMesh, 'teeth', 3)}</td>
              <td>{format(spans[index]?.lengthMm, 'mm')}</td>
              <td>{speedText(speedRatio)} </td>
              <td class="wraps">{boresText(format, stockBoreMm, maxBoreMm)}</td>
              <td>
                {(['dxf', 'svg'] as const).map((kind) => (
                  <DownloadButton
                    key={kind}
                    quiet
                    format={kind}
                    label={t('web.layout.file-of', { format: kind.toUpperCase(), number: index + 1 })}
                    prefix={`sprocket-${index + 1}-`}
                    request={async () => ({
                      path: 'v1/sprockets/drawing',
                      body: {
                        chain: facts.strands > 1 ? `${facts.chain}-${facts.strands}` : facts.chain,
                        teeth,
                        bore: boreMm,
                        decision: await props.keepDrive(),
                      },
                    })}
                    text={kind.toUpperCase()}
                  />
                ))}
              </td>
            </tr>
          ),
        )}
      </Table>
    </>
  );
}
