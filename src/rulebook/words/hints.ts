/** Finds what a free text, such as a remark in a list, may say about a duty. A hint is only ever tried or asked about. */
import type { DecimalMark } from '../../common/quantities/decimal-mark.js';
import { plainText } from '../../common/quantities/typography.js';
import { fieldsOfTerm, speaksOfInverter, type Hint, type HintContext } from './hint-lexicon.js';
import { MAX_PHRASE_LENGTH } from './lexicon.js';
import { memoizeByText } from '../../common/memoize.js';
import type { Surroundings } from './mentions.js';
import { quantityHints } from './quantity-hints.js';
import { readValue } from './read-value.js';
import { wordHints } from './word-hints.js';
import { hasTerm } from './word-file.js';

export type { Hint };

interface HintOptions {
  /** The heading over the text. */
  readonly label?: string;
  /** The text is a ticked heading, so that even its everyday words are meant. */
  readonly isTicked?: boolean;
  /** The text names a drive, so that 220C is a tag. */
  readonly isName?: boolean;
  readonly decimalMark?: DecimalMark;
}

type SpokenOf = Pick<Surroundings, 'hasGearbox' | 'hasInverter'>;

export type HintReader = (text: string, options?: HintOptions) => readonly Hint[];

const CLAUSE_END = /[;；。，、\r\n|]|,(?=\s)|(?<=\p{L}{5})\.(?=\s+\p{Lu})/u;
/** A long clause is read in pieces that overlap by this much, so that no phrase is lost at a cut. */
const OVERLAP = 40;
/** Bounds the work for one cell. */
const MAX_TEXT_LENGTH = 4000;
/** A class by its number or letter, whose meaning only the firm knows. */
const CODE = /^(?:\d|[IVX]+|[A-Z])$/;

function piecesOf(clause: string): string[] {
  const pieces: string[] = [];
  let rest = clause.trim();
  while (rest.length > MAX_PHRASE_LENGTH) {
    const piece = rest.slice(0, MAX_PHRASE_LENGTH).replace(/ \S{0,20}$/, '');
    pieces.push(piece);
    rest = rest.slice(piece.length - OVERLAP).replace(/^\S{0,20} /, '');
  }
  return [...pieces, rest].flatMap((piece) => plainText(piece) || []);
}

export function hintReader(context: HintContext): HintReader {
  const { fields, heading, split } = context;

  const endsUnrelatedTo = (text: string, field: string): boolean =>
    split(text)
      .slice(-1)
      .some((word) => fieldsOfTerm(word, 'unrelated').includes(field));

  /** Reads "Power (hp): 10" exactly as a cell under that heading would be read. */
  function namedValue(name: string, text: string, { decimalMark }: HintOptions): Hint[] | undefined {
    const reading = split(name).some(({ meanings }) => meanings.length > 0) ? heading(name) : undefined;
    if (reading?.kind !== 'field' || reading.field.type === 'text' || !fields.includes(reading.field)) return undefined;
    const read = readValue(text, reading.field, fields, { bareUnit: reading.unit, decimalMark });
    if ('error' in read && CODE.test(text) && reading.field.field === 'load')
      return [{ kind: 'extreme', field: 'load' }];
    if ('error' in read || read.value === undefined || read.note !== undefined) return undefined;
    return [{ kind: 'value', field: reading.field.field, value: read.value, isNamed: true }];
  }

  /** Whether a heading such as "Service" says that its cells name the driven machine. */
  const headsMachine = (label: string): boolean =>
    label !== '' && split(label).every((word) => fieldsOfTerm(word, 'label').includes('machine'));

  function hintsInClause(clause: string, options: HintOptions, spokenOf: SpokenOf): Hint[] {
    const { label = '', isTicked = false, isName = false, decimalMark } = options;
    const [, name, value = ''] = /^([^:]+):\s*(.+)$/.exec(clause) ?? [];
    const named = name === undefined ? namedValue(label, clause, options) : namedValue(name, value, options);
    if (named && !(spokenOf.hasGearbox && named.some((hint) => 'field' in hint && hint.field === 'ratio')))
      return named;
    // A 3 under "Shifts" says "3 shifts".
    const phrase = /^\d(?:\/\d+)?$/.test(clause) ? `${clause} ${label}` : clause;
    // "Crane" under "Supplier" is a firm.
    const isFirm = endsUnrelatedTo(name ?? label, 'machine');
    return [
      ...wordHints(split(phrase), split(label), isTicked, context)
        .filter(({ kind }) => !isFirm || kind === 'gearbox')
        .map((hint) =>
          hint.kind === 'value' && hint.machine && headsMachine(label) ? { ...hint, isNamed: true } : hint,
        ),
      ...(/\d/.test(clause) ? quantityHints(clause, { label, decimalMark, isName, ...spokenOf }, context) : []),
    ];
  }

  function read(text: string, options: HintOptions): Hint[] {
    if (text.length > MAX_TEXT_LENGTH) return [{ kind: 'too-long' }];
    const clauses = text.split(CLAUSE_END).flatMap(piecesOf);
    // Whatever stands under "Gearbox", "VFD" or "Hoist" says that there is one, except "without" and "direct".
    const isDenied = split(text).every((word) => hasTerm(word, 'not')) && /\p{L}/u.test(text);
    const label = split(isDenied ? '' : (options.label ?? ''));
    const inLabel = wordHints(label, [], false, context).filter((hint) =>
      hint.kind === 'value'
        ? hint.value === true && label.every(speaksOfInverter) && !endsUnrelatedTo(text, 'ratio')
        : hint.kind === 'refusal' || (hint.kind === 'gearbox' && !endsUnrelatedTo(text, 'ratio')),
    );
    const words = [options.label ?? '', ...clauses].flatMap(split);
    const spokenOf = {
      hasGearbox: words.some((word) => hasTerm(word, 'gearbox')),
      hasInverter: words.some(speaksOfInverter),
    };
    const hints = [...inLabel, ...clauses.flatMap((clause) => hintsInClause(clause, options, spokenOf))];
    return [...new Map(hints.map((hint) => [JSON.stringify(hint), hint])).values()];
  }

  const cached = memoizeByText((key) => read(...(JSON.parse(key) as Parameters<typeof read>)));
  return (text, options = {}) => cached(JSON.stringify([text, options]));
}
