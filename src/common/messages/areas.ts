/** These texts are the wording of the command and of result files, and the joints of other messages. No answer has one as its code. */
const UNEXPOSED = /^(?:command|join|unit|result-file)\.|^language\.name$/;

export const isInAnswers = (code: string): boolean => !UNEXPOSED.test(code);
