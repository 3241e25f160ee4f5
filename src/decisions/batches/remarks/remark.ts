import type { Code } from '../../../common/messages/english.js';
import type { MessageValues } from '../../../common/messages/message.js';
import type { Hint } from '../../../rulebook/words/hints.js';
import { splitAnswer, withAnswer, type Answer } from '../../../rulebook/records/mapping.js';

/** A message that is worded only if it is shown, as few are. */
type Place = readonly [code: Code, values?: MessageValues];

/** A text in a list that no field uses: a cell, a comment, struck-out text, a title or a footnote. */
export interface RemarkText {
  readonly text: string;
  /** The heading over it. */
  readonly label?: string;
  readonly isTicked?: boolean;
  /**
   * An `own` text is about this row. A `name` only says what the drive is called. A `shared` text is about many rows,
   * so what a row states itself comes first.
   */
  readonly scope: 'own' | 'name' | 'shared';
  /** Where it stands, as the subject of a sentence. */
  readonly place: Place;
  readonly column?: string;
  /** Its key in a mapping, and the key for all texts like it. */
  readonly key: string;
  readonly groupKey?: string;
  /** Whether a result file shows it among the row's own cells. */
  readonly isInRow?: boolean;
  readonly answer?: Answer;
  /** Whether the answer follows from the headings, and is not the user's. */
  readonly isPresumed?: boolean;
}

/** The key in a mapping for all comments, struck-out texts and second lines of a table. */
export const COMMENTS_KEY = 'cell comments';

/** A text that may be part of a duty. */
export interface Remark extends RemarkText {
  readonly hints: readonly Hint[];
}

/**
 * A result file has no comments, fonts, titles or second lines. This column keeps their text, and the answers that were
 * given, so that the file raises the same questions when it is run again. Its lines are the same in every language.
 */
export const KEPT_COLUMN = 'remarks-kept';
const SHARED_LABEL = 'Title';
const NO_LABEL = 'Remark';

/** A remark as a line of that column, without its answer. */
export function keptLine({ scope, label, text }: Pick<RemarkText, 'scope' | 'label' | 'text'>): string {
  const name = scope === 'shared' ? SHARED_LABEL : label?.replace(/[:\s]+/g, ' ').trim() || NO_LABEL;
  return `${name}: ${text.trim().replace(/\s*[\r\n]\s*/g, '; ')}`;
}

export function keptText(remarks: readonly Remark[]): string {
  const kept = remarks.filter(({ isInRow, answer, isPresumed }) => !isInRow || (answer && !isPresumed));
  return kept
    .map((remark) => (remark.answer ? withAnswer(keptLine(remark), remark.answer) : keptLine(remark)))
    .join('\n');
}

export function readKeptText(cell: string): Pick<RemarkText, 'scope' | 'label' | 'text' | 'answer'>[] {
  return cell.split(/[\r\n]+/).map((line) => {
    const { heading = line, answer } = splitAnswer(line) ?? {};
    const [, label, text = heading] = /^([^:]*): (.*)$/.exec(heading) ?? [];
    return label === SHARED_LABEL ? { scope: 'shared', text, answer } : { scope: 'own', label, text, answer };
  });
}
