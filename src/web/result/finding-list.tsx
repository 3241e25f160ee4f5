import { createContext, type VNode } from 'preact';
import { useContext } from 'preact/hooks';
import type { Caveat, Report } from '../../selection/answer.js';
import { Badge } from '../components/badge.js';
import { t } from '../language/text.js';

const SEVERITY_ORDER = ['reject', 'warn', 'note'];

/** True on the pages of a stored decision, where an auditor reads each source's whole note. */
export const CaveatsInFull = createContext(false);

/** Several caveats may have the same short form. */
export function shortCaveats(caveats: readonly Caveat[]): Caveat[] {
  const shortened = caveats.map((caveat) => ({ ...caveat, message: caveat.short ?? caveat.message }));
  return [...new Map(shortened.map((caveat) => [caveat.message, caveat])).values()];
}

export function FindingList({ findings, caveats }: Pick<Report, 'findings' | 'caveats'>): VNode {
  const shownCaveats = useContext(CaveatsInFull) ? caveats : shortCaveats(caveats);
  if (findings.length + caveats.length === 0) return <p class="muted">{t('web.findings.none')}</p>;
  const sorted = findings.toSorted((a, b) => SEVERITY_ORDER.indexOf(a.severity) - SEVERITY_ORDER.indexOf(b.severity));
  return (
    <ul class="findings">
      {sorted.map(({ rule, severity, message, advice }) => (
        <li key={rule + message}>
          <Badge kind={severity} />
          <span>
            {message} {advice && <span class="muted">{advice}</span>}
          </span>
        </li>
      ))}
      {shownCaveats.map(({ fact, standing, message }) => (
        <li key={fact + message}>
          <span class="badge">{t('web.findings.caveat')}</span>
          <span>
            {message} <span class="muted">({t('web.standing', { standing })})</span>
          </span>
        </li>
      ))}
    </ul>
  );
}
