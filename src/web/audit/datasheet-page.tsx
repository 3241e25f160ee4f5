import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Decision } from '../../audit/decision.js';
import { judgedIn, type Words } from '../api/answers.js';
import { Alternatives } from '../result/alternatives.js';
import { Verdict } from '../result/decision-view.js';
import { DutyList, FactList } from '../result/fact-list.js';
import { formOf } from '../select/duty-values.js';
import { linkTo, replaceQuery, route } from '../state/route.js';
import { KIND_NAMES, Provenance, StoredDecision } from './stored-decision.js';

function Datasheet({ decision, words }: { decision: Decision; words: Words }): VNode {
  useEffect(() => {
    if (route.get().query?.print === undefined) return;
    // Taken off the address first, so that a reload or a shared link does not print again.
    replaceQuery();
    print();
  }, []);
  const judged = judgedIn(decision);
  const form = formOf(decision);
  const calculated = words.facts.filter(
    ({ origin, type }) => origin !== 'input' && type !== 'text' && type !== 'boolean',
  );
  return (
    <div class="datasheet">
      <div class="row centered screen-only">
        <a class="grow" href={linkTo(`decisions/${decision.id}`)}>
          The whole decision
        </a>
        <button class="primary" onClick={() => print()}>
          Print
        </button>
      </div>
      <article>
        <header class="title-block">
          <h1>{KIND_NAMES[decision.kind]}: datasheet</h1>
          <Provenance decision={decision} />
        </header>
        <section class="card">
          <h2>Duty</h2>
          <DutyList decision={decision} words={words} />
        </section>
        <Verdict decision={decision} words={words} form={form} drawingHeight={250} />
        {judged && 'alternatives' in decision && decision.alternatives.length > 0 && (
          <Alternatives recommended={judged} alternatives={decision.alternatives} words={words} form={form} />
        )}
        {judged && (
          <section class="card">
            <h2>Calculation</h2>
            <FactList inColumns shown={calculated} facts={judged.facts} />
            <p class="muted closing">
              Decision {decision.id}, revision {decision.revision}
            </p>
          </section>
        )}
      </article>
    </div>
  );
}

export function DatasheetPage({ id }: { id: string }): VNode {
  return (
    <StoredDecision id={id}>{(decision, words) => <Datasheet decision={decision} words={words} />}</StoredDecision>
  );
}
