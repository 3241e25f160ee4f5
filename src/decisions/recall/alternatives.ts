import { countText } from '../../common/quantities/quote.js';
import type { RecallPage } from './schemas.js';

/** How many failing alternatives a page counts without listing them. */
export const unlistedAlternatives = ({
  alternatives,
  decisions,
}: Pick<RecallPage, 'alternatives' | 'decisions'>): number =>
  alternatives - decisions.filter(({ alternative }) => alternative).length;

/** `howToList` is given where they are only counted. */
export function describeAlternatives(count: number, howToList?: string): string {
  const alternatives = countText(count, 'offered alternative');
  return howToList
    ? `Overloaded too, and not listed: ${alternatives}. ${howToList} to list them.`
    : `Overloaded too: ${alternatives}.`;
}
