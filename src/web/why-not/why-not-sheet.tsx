import type { VNode } from 'preact';
import type { WhyNot } from '../../decisions/why-not.js';
import type { WhyNotReason } from '../../selection/why-not/schemas.js';
import { candidateName, productOf, type Terms } from '../api/answers.js';
import { BulletList, DefinitionList } from '../components/lists.js';
import { joinSentences, shown, t } from '../language/text.js';
import { declarationsOf, FactList } from '../result/fact-list.js';
import { shortCaveats } from '../result/finding-list.js';
import { formatComparison, formatTimestamp, shortRevision, useFormat, type Format } from '../units/format.js';
import { BriefDuty } from './brief-duty.js';
import { useOnePage } from './use-one-page.js';

const OFFERED_FACTS = ['capacityUsedPercent', 'links', 'centerDistanceMm', 'drivenSpeedRpm', 'maxBoreMm'];
const MAX_REMEDIES = 3;

function figuresOf(format: Format, { kind, actual, limit, unit, values }: WhyNotReason): [string, string][] {
  if (typeof actual !== 'number' || typeof limit !== 'number') return [];
  // The sentence's own figures are taken where it has them, so that both are rounded alike.
  const inSentence = [values.actual ?? values.ours, values.limit ?? values.theirs].flatMap((value) => value ?? []);
  const [ours = '', theirs = ''] =
    new Set(inSentence.map(shown)).size === 2 ? inSentence.map(shown) : formatComparison(format, actual, limit, unit);
  const isRank = kind === 'ranking';
  return [
    [t(isRank ? 'web.why-not.this-one' : 'web.why-not.actual'), ours],
    [t(isRank ? 'web.why-not.offered' : 'web.why-not.limit'), theirs],
  ];
}

function Reasons({ reasons }: Pick<WhyNot, 'reasons'>): VNode {
  const format = useFormat();
  return (
    <ol class="why-not-reasons">
      {reasons.map((reason) => (
        <li>
          <div>
            <p>
              <strong>{reason.title}</strong>
              <br />
              {reason.message}
            </p>
            {figuresOf(format, reason).length > 0 && (
              <DefinitionList class="figures" entries={figuresOf(format, reason)} />
            )}
          </div>
        </li>
      ))}
    </ol>
  );
}

interface Props {
  readonly answer: WhyNot;
  readonly terms: Terms;
}

function Instead({ answer: { instead, outcome, kind, remedies }, terms }: Props): VNode | null {
  if (instead === null) {
    return kind === 'drive-check' ? null : (
      <section>
        <h2>{t('web.remedies.title')}</h2>
        <BulletList items={remedies.slice(0, MAX_REMEDIES).map(({ message }) => message)} />
      </section>
    );
  }
  const warnings = instead.findings.filter(({ severity }) => severity === 'warn');
  const cautions = [
    ...warnings.map(({ message }) => t('web.labelled', { label: t('web.badge.warn'), text: message })),
    ...shortCaveats(instead.caveats).map(({ message }) => message),
  ];
  const heading = outcome === 'recommended' ? 'web.result.recommended' : 'web.why-not.instead';
  // With several operating points, the speed among the facts is that of the governing one.
  const names = OFFERED_FACTS.filter((name) => name !== 'drivenSpeedRpm' || instead.operatingPoints === undefined);
  return (
    <section>
      <h2>{t(kind === 'drive-check' ? 'web.result.checked' : heading)}</h2>
      <p class="verdict">{candidateName(instead)}</p>
      <FactList inColumns declarations={declarationsOf(terms, names)} facts={instead.facts} />
      {cautions.length > 0 && <BulletList items={cautions} />}
    </section>
  );
}

export function WhyNotSheet({ answer, terms }: Props): VNode {
  const { firm, outcome, drive, message, reasons, withMoreStrands, decision, createdAt, revision, duty, note } = answer;
  const page = useOnePage<HTMLDivElement>();
  const isOfferedChain = 'chain' in drive && answer.instead !== null && productOf(answer.instead) === drive.chain;
  const product = isOfferedChain ? candidateName(drive) : productOf(drive);
  const { reference } = duty as { reference?: string };
  const provenance = [
    [t('web.decision.id'), decision],
    [t('web.decision.answered'), formatTimestamp(createdAt)],
    [t('web.decision.revision'), shortRevision(revision)],
  ] as const;
  return (
    <article class="why-not-sheet">
      <div ref={page}>
        <header>
          {firm && <p class="firm">{firm}</p>}
          <h1>{t(outcome === 'recommended' ? 'web.why-not.heading-why' : 'web.why-not.heading', { product })}</h1>
          {reference && <p>{reference}</p>}
        </header>
        <section>
          <p class={`verdict ${outcome}`}>{message}</p>
          <Reasons reasons={reasons} />
          {withMoreStrands && <p>{joinSentences(t('web.why-not.more-strands'), withMoreStrands.message)}</p>}
        </section>
        <Instead answer={answer} terms={terms} />
        <section>
          <h2>{t('web.why-not.duty')}</h2>
          <BriefDuty answer={answer} terms={terms} />
        </section>
        <footer class="muted">
          <DefinitionList class="record" entries={provenance} />
          {note && <p>{note}</p>}
        </footer>
      </div>
    </article>
  );
}
