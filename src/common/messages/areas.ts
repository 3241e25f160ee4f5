/** These texts are the wording of the command and the joints of other messages. No answer has one as its code. */
const UNEXPOSED = /^(?:command|join|unit)\.|^language\.name$/;

export const isInAnswers = (code: string): boolean => !UNEXPOSED.test(code);
