import { inReading, strictEngine } from '../../dist/src/engine/rules-engine.js';
import { breachOf } from './workload.js';

/** One Engine with each check as one rule. The runs go in turn, since runs that overlap on one Engine skip rules. */
export function plainLoop(checks) {
  const engine = strictEngine();
  for (const check of checks) {
    const [conditions] = inReading(breachOf(check), 'possibly').all;
    engine.addRule({ conditions, event: { type: check.id } });
  }
  return {
    async judge({ facts }) {
      const events = [];
      for (const one of facts) events.push((await engine.run(one)).events);
      return events;
    },
    read: (events) => events.map((ofCandidate) => ofCandidate.map(({ type }) => type)),
  };
}
