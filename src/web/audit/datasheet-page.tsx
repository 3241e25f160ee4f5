import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Calculation } from '../../decisions/calculation/schemas.js';
import { mainCandidate, type DecisionProps } from '../api/answers.js';
import { useFetch } from '../api/use-fetch.js';
import { Loaded } from '../components/error-notice.js';
import { sourceOf } from '../drawing/drawing.js';
import { t } from '../language/text.js';
import { Alternatives } from '../result/alternatives.js';
import { BillOfMaterials } from '../result/bill-of-materials.js';
import { MainResult } from '../result/decision-view.js';
import { DutyList } from '../result/fact-list.js';
import { Fitting, hasFitting } from '../result/fitting.js';
import { linkTo, replaceQuery, route } from '../state/route.js';
import { kindName, Provenance } from './stored-decision.js';
import { WorkedCalculation } from './worked-calculation.js';

export function DatasheetPage({ decision, terms, form }: DecisionProps): VNode {
  const calculation = useFetch<Calculation>({ path: `v1/decisions/${decision.id}/calculation` });
  const [partsPending, setPartsPending] = useState(true);
  const pending = calculation.pending || partsPending;
  useEffect(() => {
    if (pending || route.get().query?.print === undefined) return;
    // The parameter is removed first, so that a reload or a shared link does not print again.
    replaceQuery();
    print();
  }, [pending]);
  const candidate = mainCandidate(decision);
  return (
    <div class="datasheet">
      <div class="row centered screen-only">
        <a class="grow" href={linkTo(`decisions/${decision.id}`)}>
          {t('web.sheet.whole-decision')}
        </a>
        <button class="primary" onClick={() => print()}>
          {t('web.sheet.print')}
        </button>
      </div>
      <article>
        <header class="title-block">
          {calculation.data?.firm !== undefined && <p class="firm">{calculation.data.firm}</p>}
          <h1>{t('web.sheet.heading', { kind: kindName(decision.kind) })}</h1>
          <Provenance decision={decision} />
        </header>
        <section class="card">
          <h2>{t('web.sheet.duty')}</h2>
          <DutyList decision={decision} terms={terms} />
        </section>
        <MainResult decision={decision} terms={terms} form={form} drawingHeight={250} />
        <BillOfMaterials candidate={candidate} source={sourceOf(decision)} onPending={setPartsPending} />
        {candidate && hasFitting(candidate) && (
          <section class="card">
            <h2>{t('web.sheet.fitting')}</h2>
            <Fitting candidate={candidate} terms={terms} alsoShown={['inclinationDeg']} />
          </section>
        )}
        <Alternatives decision={decision} terms={terms} form={form} />
        {candidate && (
          <div aria-busy={calculation.pending}>
            <Loaded answer={calculation}>{(data) => <WorkedCalculation calculation={data} />}</Loaded>
          </div>
        )}
        <p class="muted datasheet-footer">
          {t('web.sheet.footer', { id: String(decision.id), revision: decision.revision })}
        </p>
      </article>
    </div>
  );
}
