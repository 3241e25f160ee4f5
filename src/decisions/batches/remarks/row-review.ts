import { shorten } from '../../../common/quantities/quote.js';
import type { Code } from '../../../common/messages/english.js';
import { followedBy, say } from '../../../common/messages/say.js';
import {
  fieldName,
  messageIn,
  phrase,
  worded,
  type Message,
  type MessageValue,
  type MessageValues,
} from '../../../common/messages/message.js';
import { readQuantity } from '../../../common/quantities/read-quantity.js';
import { invalid, Refusal } from '../../../common/refusal.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import { readValue } from '../../../rulebook/words/read-value.js';
import type { Given } from '../../../selection/read-request.js';
import { pickOf, type Decision } from '../../decision.js';
import { columnFields, type ListKind } from '../kinds.js';
import { IGNORE } from '../../../rulebook/records/mapping.js';
import type { RowError } from '../lists/read-row.js';
import {
  changed,
  describeChange,
  groupOf,
  isLacking,
  readingsOf,
  repeatsDuty,
  type Change,
  type Reading,
} from './readings.js';
import type { Remark } from './remark.js';
import { gearboxIn, rangeFieldsOf, speedFieldOf } from './speed-changes.js';
import { tryChanges } from './try-readings.js';

type Triable = Reading & Change;

const USE = 'use';

export const says = ({ place, text, isTicked = false }: Remark): Message =>
  say('list.remark.says', { source: say(...place), isTicked, text: shorten(text) });
const isTriable = (reading: Reading): reading is Triable =>
  reading.kind === 'value' || reading.kind === 'range' || (reading.kind === 'gearbox' && reading.ratio !== undefined);
const isIgnored = ({ answer }: Remark): boolean => answer?.role === 'ignore';
/** An answer such as "temperature:180" stands in place of whatever its remark says. */
const hasValue = ({ answer }: Remark): boolean => answer?.role === 'field' && answer.unit !== undefined;
const isUsed = (remark: Remark): boolean => remark.answer !== undefined && !isIgnored(remark) && !hasValue(remark);

/** `value` is an answer to suggest in place of "use". */
function question(remark: Remark, field: string, code: Code, values: MessageValues = {}, value?: string): RowError {
  const { column, key, groupKey } = remark;
  const answers = value === undefined ? [USE, IGNORE] : [IGNORE];
  const asked = say(code, { remark: says(remark), ...values });
  const advice = value === '' ? say('list.map.ignore', { key }) : say('list.map.remark', { key, answer: value ?? USE });
  return { field, column, ...followedBy(asked, [advice]), ...worded('question', asked), key, groupKey, answers };
}

/** Reviews the decision for one row against the row's remarks. */
export class RowReview {
  /** The row's values with the answers applied, in default units. */
  given: Given;
  notes: Message[] = [];
  /** Set by a review that has applied an answer, so that the row must be decided again. */
  hasChanged = false;
  readonly #readings: Reading[];
  readonly #taken = new Map<Remark, Change[]>();

  constructor(
    private readonly rulebook: Rulebook,
    private readonly kind: ListKind,
    readonly remarks: readonly Remark[],
    stated: Given,
  ) {
    this.given = stated;
    for (const remark of remarks.filter(hasValue)) this.#take(remark, this.#answerOf(remark));
    const answered = [...this.#taken.values()].flat();
    const open = remarks.filter((remark) => !isIgnored(remark) && !hasValue(remark));
    const readings = readingsOf(open, this.given, kind);
    // A gearbox changes the wanted ratio, and a remark may hold a value that the row needs, so neither can wait.
    const gearboxes = readings.filter(isTriable).filter(({ kind: of, remark }) => of === 'gearbox' && isUsed(remark));
    const isOneGearbox = new Set(gearboxes.map((each) => each.kind === 'gearbox' && each.ratio)).size === 1;
    const isGeared = answered.some((change) => change.kind === 'gearbox');
    for (const gearbox of isOneGearbox && !isGeared ? gearboxes.slice(0, 1) : []) this.#take(gearbox.remark, gearbox);
    for (const reading of readings) {
      if (reading.kind === 'range' && isUsed(reading.remark) && rangeFieldsOf(kind))
        this.#take(reading.remark, reading);
      if (reading.kind !== 'value' || !isUsed(reading.remark)) continue;
      const isRequired = isLacking(reading.field, {}, kind);
      if (isRequired ? isLacking(reading.field, this.given, kind) : reading.isNamed && !(reading.field in this.given))
        this.#take(reading.remark, reading);
    }
    const ratios = [...this.#taken.values()]
      .flat()
      .flatMap((change) => (change.kind === 'gearbox' ? [change.ratio] : []));
    this.#readings = readings.filter(
      (reading) =>
        reading.kind !== 'gearbox' ||
        ratios.length === 0 ||
        !(reading.ratio === undefined || ratios.includes(reading.ratio)),
    );
  }

  get hasTakenAny(): boolean {
    return this.#taken.size > 0;
  }

  #answerOf(remark: Remark): Change {
    const { field: name = '', unit: typed = '' } = remark.answer?.role === 'field' ? remark.answer : {};
    const field = columnFields(this.kind).find((each) => each.field === name);
    const reading = field ? readValue(typed, field, this.kind.fields) : readQuantity(typed, 'ratio');
    if ('error' in reading || reading.value === undefined) {
      const error = 'error' in reading ? messageIn(reading.error) : say('list.remark.single-value');
      throw invalid([question(remark, name, 'list.remark.unreadable-answer', { error }, '')]);
    }
    return field && field.role !== 'gearboxRatio'
      ? { kind: 'value', field: name, value: reading.value }
      : { kind: 'gearbox', ratio: Number(reading.value) };
  }

  #take(remark: Remark, change: Change): void {
    const isRepeat =
      change.kind === 'gearbox' &&
      (change.ratio === gearboxIn(this.given, this.kind) ||
        [...this.#taken.values()].flat().some((other) => other.kind === 'gearbox' && other.ratio === change.ratio));
    if (!isRepeat) this.given = changed(this.given, change, this.kind);
    this.#taken.set(remark, [...(this.#taken.get(remark) ?? []), change]);
  }

  #hasField(name: string): boolean {
    return this.kind.fields.some(({ field }) => field === name);
  }

  #wasTaken(reading: Triable): boolean {
    return this.#taken.get(reading.remark)?.includes(reading) ?? false;
  }

  /** Takes the answered readings with which the pick has failed. Of rivals, the next round tries the others again. */
  #takeAnswered(failed: readonly Triable[]): void {
    const groups = new Set<string>();
    for (const reading of failed) {
      if (reading.kind !== 'value' || !isUsed(reading.remark) || this.#wasTaken(reading)) continue;
      const group = groupOf(reading.field).join();
      if (!groups.has(group)) this.#take(reading.remark, reading);
      groups.add(group);
    }
    this.hasChanged = groups.size > 0;
  }

  #named(name: string): MessageValue {
    return fieldName(this.kind.fields.find(({ field }) => field === name) ?? { field: name });
  }

  /** `join` puts two of them together. */
  #describe(changes: readonly Change[], join: Code = 'list.change.also'): Message {
    const described = changes.map((change) => describeChange(change, this.kind));
    return described.reduce((first, next) => say(join, { first, next }));
  }

  #untriable(reading: Reading, hasPick: boolean): RowError[] {
    const { remark } = reading;
    if (reading.kind === 'too-long') return [question(remark, 'remark', 'list.remark.too-long', {}, '')];
    if (reading.kind === 'refusal')
      return [question(remark, 'remark', 'list.remark.out-of-scope', { reason: phrase(reading.reason) }, '')];
    if (reading.kind === 'extreme' && this.#hasField(reading.field) && !reading.isFaint && remark.scope !== 'name') {
      const { field } = reading;
      return [question(remark, field, 'list.remark.no-value', { field: this.#named(field) }, `${field}:VALUE`)];
    }
    if (reading.kind !== 'gearbox') return [];
    if (reading.ratio === undefined) return [question(remark, 'gearbox', 'list.remark.no-ratio', {}, 'gearbox:RATIO')];
    if (isUsed(remark)) return [question(remark, 'gearbox', 'list.remark.several-ratios', {}, 'gearbox:RATIO')];
    return hasPick
      ? []
      : [question(remark, 'gearbox', 'list.remark.nothing-fits', { changes: this.#describe([reading]) })];
  }

  /** The questions that may explain why the row was refused: a remark has the value of a field that it lacks. */
  questionsOnMissing(): RowError[] {
    return this.#readings.flatMap((reading) =>
      reading.kind === 'value' && isLacking(reading.field, this.given, this.kind)
        ? [question(reading.remark, reading.field, 'list.remark.needed-value', { changes: this.#describe([reading]) })]
        : [],
    );
  }

  #notesOn(tried: readonly Triable[], hasPick: boolean): Message[] {
    const about = (code: Code, changes: readonly Change[] = []): Message[] =>
      changes.length > 0 ? [say(code, { changes: this.#describe(changes) })] : [];
    return this.remarks.flatMap((remark) => {
      const own = tried.filter((reading) => reading.remark === remark);
      const untried = this.#readings.flatMap((reading) =>
        reading.remark === remark && (reading.kind === 'unjudged' || reading.kind === 'extreme') ? [reading.field] : [],
      );
      const outcomes = [
        ...about(remark.isPresumed ? 'list.remark.read-with' : 'list.remark.as-answered', this.#taken.get(remark)),
        ...about(hasPick ? 'list.remark.also-passes' : 'list.remark.read-without', own),
        ...untried.slice(0, 1).map((name) =>
          say(this.#hasField(name) ? 'list.remark.give-value' : 'list.remark.not-checked', {
            field: this.#named(name),
          }),
        ),
      ];
      return outcomes.length > 0 ? [followedBy(says(remark), outcomes)] : [];
    });
  }

  /** Throws a `Refusal` with the row's questions if the pick fails with a reading, or a reading cannot be tried. */
  review(json: string): void {
    const { rulebook, kind, given } = this;
    const decision = JSON.parse(json) as Decision;
    const pick = pickOf(decision);
    const { wantedRatio, wantedDrivenSpeedRpm, torqueNm } = pick?.facts ?? {};
    const known = {
      ratio: wantedRatio,
      drivenSpeed: wantedDrivenSpeedRpm,
      torque: torqueNm,
      ...decision.duty,
      ...given,
    } as Given;
    const tried = this.#readings.filter(isTriable).filter((reading) => !repeatsDuty(reading, known, kind));
    const failures = pick ? tryChanges(tried, { rulebook, kind, given, pick }) : [];
    this.#takeAnswered(failures.flatMap(({ changes }) => changes));

    const questions = [
      ...failures.flatMap(({ changes, reason }) =>
        changes.map((reading) => {
          const ofRange = rangeFieldsOf(kind)?.[1] ?? speedFieldOf(kind);
          const field = reading.kind === 'value' ? reading.field : reading.kind === 'range' ? ofRange : reading.kind;
          // Where the rules know no range, "use" would size the row for its highest speed alone.
          const isUsable = !isUsed(reading.remark) && (reading.kind !== 'range' || rangeFieldsOf(kind) !== undefined);
          const values = { changes: this.#describe(changes, 'list.change.together'), reason };
          return question(
            reading.remark,
            field,
            'list.remark.pick-fails',
            values,
            isUsable ? undefined : `${field}:VALUE`,
          );
        }),
      ),
      ...this.#readings
        .filter((reading) => !isTriable(reading) || tried.includes(reading))
        .flatMap((reading) => this.#untriable(reading, pick !== null)),
    ];
    const byRemark = new Map(questions.map((each) => [`${each.key} ${each.field}`, each] as const).reverse());
    if (questions.length > 0)
      throw new Refusal('invalid', say('list.row.open-questions'), [...byRemark.values()].reverse());
    this.notes = this.#notesOn(tried, pick !== null);
  }
}
