import { Refusal } from '../../../src/common/refusal.js';
import { selectCoupling } from '../../../src/selection/couplings/select-coupling.js';
import { driveSearchSpace } from '../../../src/selection/drives/drive-search-space.js';
import { nest, readRequest } from '../../../src/selection/read-request.js';
import { firstInRank } from '../../../src/selection/select.js';

function falseIfRefused(error) {
  if (error instanceof Refusal) return false;
  throw error;
}

/** Whether a selection finds a drive. It is the search of `selectDrive`, without the reports and the remedies. */
export function findsDrive(rulebook, request) {
  const space = driveSearchSpace(rulebook);
  try {
    return firstInRank(space, space.understand(readRequest(request, space.fields))) !== undefined;
  } catch (error) {
    return falseIfRefused(error);
  }
}

export const findsCoupling = (rulebook, request) =>
  selectCoupling(rulebook, request).then(({ answer }) => answer.recommended !== null, falseIfRefused);

export function withValue(request, field, value) {
  const [group, member] = field.split('.');
  return member === undefined
    ? { ...request, [field]: value }
    : { ...request, [group]: { ...request[group], ...(nest({ [field]: value })[group] as object) } };
}

/** The options that a selection contradicts, and those that are impossible without a reason. */
export async function disagreements({ options }, request, finds) {
  const wrong = [];
  for (const [field, values] of Object.entries<{ value; possible; rule; message }[]>(options)) {
    for (const { value, possible, rule, message } of values) {
      const isExplained = possible || Boolean(rule && message);
      if (possible !== (await finds(withValue(request, field, value))) || !isExplained)
        wrong.push(`${field} ${value}: ${possible} ${rule}`);
    }
  }
  return wrong;
}

export const ruledOut = ({ options }, field) =>
  options[field].filter(({ possible }) => !possible).map(({ value }) => value);
export const left = ({ options }, field) => options[field].filter(({ possible }) => possible).map(({ value }) => value);
export const optionOf = ({ options }, field, wanted) => options[field].find(({ value }) => value === wanted);
