import { countText } from '../../common/quantities/quote.js';
import type { RecallPage } from './schemas.js';

/** How many failing alternatives a page counts without listing them. */
export const unlistedAlternatives = ({
  alternatives,
  decisions,
}: Pick<RecallPage, 'alternatives' | 'decisions'>): number =>
  alternatives - decisions.filter(({ alternative }) => alternative).length;

export const describeUnlisted = (count: number, howToList: string): string =>
  `Overloaded too, and not listed: ${countText(count, 'offered alternative')}. ${howToList} to list them.`;
