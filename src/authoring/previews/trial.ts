import { Type, type Static } from '@sinclair/typebox';
import { pickOf, productOf, describeResult, type DecisionKind } from '../../decisions/decision.js';
import { explainCandidate, DECIDERS } from '../../decisions/make-decision.js';
import { judgePick, type Pick } from '../../decisions/calculation/judge-pick.js';
import { ratingFileOf, listAt, textAt } from '../../rulebook/editing/paths.js';
import { Refusal } from '../../common/refusal.js';
import { placeOfRow } from '../../rulebook/topics/derived-facts.js';
import { locate } from '../../rulebook/files/locate.js';
import { withPrices, type Rulebook } from '../../rulebook/rulebook.js';
import { LiteralSchema } from '../../rulebook/schemas/common.js';
import type { Files } from '../../rulebook/schemas/files.js';
import { nextTurn } from '../../common/turns.js';
import { factValues, Finding } from '../../selection/answer.js';
import { nullable } from '../../common/schema.js';
import { roundForAnswer } from '../../selection/findings.js';
import { Path } from './figures.js';
import { checkDraft } from './preview.js';

const { String: Text, Array: List, Optional } = Type;

const UsedRow = Type.Object({
  label: Text(),
  value: Optional(LiteralSchema),
  unit: Optional(Text()),
  file: Text(),
  path: Path,
});
type UsedRow = Static<typeof UsedRow>;

const TrialResult = Type.Object({
  result: Text({ description: 'The answer in a few words.' }),
  errors: List(Type.Object({ field: Text(), message: Text() }), { description: 'Where the duty is refused.' }),
  facts: factValues('Of the answer, or of the nearest miss where nothing fits.'),
  findings: List(Finding),
  rows: List(UsedRow, { description: 'The rows of tables and of the catalog that it used.' }),
});
type TrialResult = Static<typeof TrialResult>;

export const Trial = Type.Object({ today: TrialResult, draft: nullable(TrialResult) });
export type Trial = Static<typeof Trial>;

type DutyRequest = Readonly<Record<string, unknown>>;

function catalogRows({ document: { files }, catalog }: Rulebook, pick: Pick): UsedRow[] {
  const rowOf = (label: string, file: string, list: string, key: string, value: string): UsedRow[] => {
    const index = listAt(files, [file, list]).findIndex((row) => textAt(row, [key]) === value);
    return index < 0 ? [] : [{ label, value, file, path: [list, index] }];
  };
  const id = productOf(pick);
  const [label, list, table, row] =
    'chain' in pick
      ? ['Chain', 'chains', catalog.chains.find((chain) => chain.id === id)?.ratingTable, String(pick.smallTeeth)]
      : ['Coupling', 'couplings', catalog.couplings.ratingTable, id];
  return [
    ...rowOf(label, `catalog/${list}.json`, list, 'id', id),
    ...rowOf(`Rating table ${table}`, ratingFileOf(table ?? ''), 'rows', 'label', row),
  ];
}

function tableRows(rulebook: Rulebook, request: DutyRequest, pick: Pick): Promise<UsedRow[]> {
  return judgePick(rulebook, request, pick, ({ assessment: { rules, evaluator } }) =>
    rules.derived.flatMap((derived) => {
      const row = derived.origin === 'lookup' ? evaluator.originOf(derived.fact) : undefined;
      if (typeof row !== 'number') return [];
      const { file, path } = locate(rulebook.document.files, placeOfRow(derived, row));
      const value = evaluator.get(derived.fact);
      const { label, unit } = derived;
      return [{ label, value: value === undefined ? value : roundForAnswer(value), unit, file, path: [...path] }];
    }),
  );
}

async function runTrial(rulebook: Rulebook, kind: DecisionKind, request: DutyRequest): Promise<TrialResult> {
  await nextTurn();
  try {
    const { answer } = await DECIDERS[kind](rulebook, request);
    const pick = pickOf(answer) ?? (await explainCandidate(rulebook, kind, request, {}));
    const rows = [...catalogRows(rulebook, pick), ...(await tableRows(rulebook, request, pick))];
    return { result: describeResult(answer), errors: [], facts: pick.facts, findings: pick.findings, rows };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { result: 'the duty is refused', errors: [...error.errors], facts: {}, findings: [], rows: [] };
  }
}

/** Answers one duty under the active revision and under a draft, without logging. An invalid draft gives null. */
export async function tryDuty(
  active: Rulebook,
  files: Files | undefined,
  kind: DecisionKind,
  request: DutyRequest,
): Promise<Trial> {
  const today = await runTrial(active, kind, request);
  const draft = files && (await checkDraft(active, files, { guard: false })).draft;
  return { today, draft: draft ? await runTrial(withPrices(draft, active.prices), kind, request) : null };
}
