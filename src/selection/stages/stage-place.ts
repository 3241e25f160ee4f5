import { type Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import type { AnswerHeader, StagePlace } from '../answer.js';

/** Adds to a result which stage it is, if it is one. */
export const resultInStage = (result: Message, { stage }: AnswerHeader): Message =>
  stage ? say('stage.result', { result, ...stage }) : result;

/** Marks an answer as one of several stages, so that nobody takes it for the whole drive. */
export function asStage<A extends AnswerHeader>(answer: A, stage: StagePlace): A {
  // No request can give a jackshaft, so nothing is said of its being left out.
  const jackshafts = [stage.number > 1 && 'driverShaft', stage.number < stage.of && 'drivenShaft'];
  const assumptions = answer.assumptions.filter(({ field }) => !jackshafts.includes(field));
  return {
    ...answer,
    stage,
    assumptions: [{ field: 'stage', ...say('stage.one-of-several', { ...stage }) }, ...assumptions],
  };
}
