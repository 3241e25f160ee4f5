import { availableParallelism } from 'node:os';
import { factsOf } from '../../dist/src/engine/conditions.js';
import { breachOf } from './workload.js';
import { zenExpression } from './zen-expression.js';

/** Enough pieces for ZEN's threads to work on one while the next is handed over. */
const PIECES = 4 * availableParallelism();
const CHECKS_A_MASK = 30;

const inPieces = (items, size) =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, index) => items.slice(index * size, (index + 1) * size));

function decisionOf(engine, type, content) {
  const node = (id, kind) => ({ id, name: id, type: kind });
  const edge = (sourceId, targetId) => ({ id: targetId, sourceId, targetId });
  return engine.createDecision({
    nodes: [node('facts', 'inputNode'), { ...node('checks', type), content }, node('verdict', 'outputNode')],
    edges: [edge('facts', 'checks'), edge('checks', 'verdict')],
  });
}

const expressionNode = (engine, value) =>
  decisionOf(engine, 'expressionNode', { expressions: [{ id: 'masks', key: 'masks', value }] });

function tableNode(engine, checks, context) {
  return decisionOf(engine, 'decisionTableNode', {
    hitPolicy: 'collect',
    inputs: [{ id: 'breach', name: 'Breach' }],
    outputs: [{ id: 'check', name: 'Check', field: 'id' }],
    rules: checks.map((one) => ({ _id: one.id, breach: zenExpression(breachOf(one), context), check: `"${one.id}"` })),
  });
}

/** Values are dear to carry between JavaScript and ZEN, so the broken checks come back as bits of a few numbers. */
function masksExpression(checks, context) {
  const term = (check, bit) => `(${zenExpression(breachOf(check), context)} ? ${2 ** bit} : 0)`;
  return `[${inPieces(checks, CHECKS_A_MASK).map((some) => some.map(term).join(' + '))}]`;
}

const idsIn = (checks, masks) =>
  checks.filter((_, at) => (masks[Math.floor(at / CHECKS_A_MASK)] >> (at % CHECKS_A_MASK)) & 1).map(({ id }) => id);

function callForEach(name, decision, read) {
  const readAll = (replies) => replies.map(({ result }) => read(result));
  const inTurn = async ({ facts }) => {
    const replies = [];
    for (const one of facts) replies.push(await decision.evaluate(one));
    return replies;
  };
  const atOnce = ({ facts }) => Promise.all(facts.map((one) => decision.evaluate(one)));
  return [
    { name: `${name}, a call a candidate, in turn`, judge: inTurn, read: readAll, callEach: true },
    { name: `${name}, a call a candidate, all at once`, judge: atOnce, read: readAll, callEach: true },
  ];
}

/** The duty's facts go over once a call, and each candidate as a bare list of the others. */
function callForMany({ zen, engine }, checks, optional, columns) {
  const path = (fact) => (columns.includes(fact) ? `#[${columns.indexOf(fact)}]` : fact);
  const expression = `map(rows, ${masksExpression(checks, { path, optional })})`;
  const decision = expressionNode(engine, expression);
  const way = (name, pieces, evaluate) => ({
    name,
    prepare({ shared, facts }) {
      const known = Object.fromEntries(Object.entries(shared).filter(([, value]) => value !== undefined));
      const rows = facts.map((one) => columns.map((fact) => one[fact] ?? null));
      return inPieces(rows, Math.ceil(rows.length / pieces)).map((some) => ({ ...known, rows: some }));
    },
    judge: (inputs) => Promise.all(inputs.map(evaluate)),
    read: (replies) => replies.flat().map((masks) => idsIn(checks, masks)),
  });
  const byNode = async (input) => (await decision.evaluate(input)).result.masks;
  return [
    way('expression node, one call for all', 1, byNode),
    way(`expression node, ${PIECES} calls at once`, PIECES, byNode),
    way('bare expression, one synchronous call', 1, (input) => zen.evaluateExpressionSync(expression, input)),
    way(`bare expression, ${PIECES} calls at once`, PIECES, (input) => zen.evaluateExpression(expression, input)),
  ];
}

/** The ways in which ZEN's API can judge these workloads. Only a way's `judge` is timed. */
export function zenWays(zen, checks, workloads) {
  const engine = new zen.ZenEngine();
  const names = factsOf(...checks.map(breachOf));
  const optional = new Set(names.filter((name) => workloads.some(({ facts }) => facts.some((one) => !(name in one)))));
  const columns = names.filter((name) => workloads.some(({ shared }) => !(name in shared)));
  const byName = { path: (fact) => fact, optional };
  const expression = expressionNode(engine, masksExpression(checks, byName));
  return [
    ...callForEach('decision table', tableNode(engine, checks, byName), (rows) => rows.map(({ id }) => id)),
    ...callForEach('expression node', expression, ({ masks }) => idsIn(checks, masks)),
    ...callForMany({ zen, engine }, checks, optional, columns),
  ];
}
