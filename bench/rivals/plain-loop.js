import { createEngine } from '../../dist/src/index.js';

/** One run of json-rules-engine for each candidate, in place of the direct evaluator. */
export function plainLoop(rulebook) {
  const engine = createEngine(rulebook, 'drive');
  return {
    async judge({ facts }) {
      const events = [];
      for (const candidate of facts) events.push((await engine.run(candidate)).events);
      return events;
    },
    read: (events) => events.map((ofCandidate) => ofCandidate.map(({ type }) => type)),
  };
}
