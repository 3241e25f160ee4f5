/** Says what the blanks of a range rule out. It asks the rules, so it also covers a firm's own checks and columns. */
import { groupBy } from '../../../common/group-by.js';
import type { CatalogChain } from '../../../rulebook/catalog/catalog.js';
import { problem, type Problem } from '../../../rulebook/problem.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import { optionalFile } from '../../../rulebook/schemas/files.js';
import { chainProduct } from '../../../selection/drives/chain-product.js';
import { evaluatorsOf, type CaseEvaluator } from '../../guard/cases/case-evaluator.js';
import { casesPerRule, crossCases } from '../../guard/cases/generate-cases.js';
import { factsReadBy, type PlacedCheck } from '../../guard/cases/rule-graph.js';
import { productPlace } from '../../guard/changes/edits.js';
import { yieldIfDue } from '../../guard/inspections/test-plan.js';
import { labelOf, shortList, whereClause } from '../../guard/wording.js';

const ORDINARY_DUTIES = 'even for ordinary duties';

/** The facts from the catalog that a chain lacks, with some or all of its strand counts. */
function blankFacts(rulebook: Rulebook, chain: CatalogChain): string[] {
  const { facts, members } = chainProduct(rulebook, chain);
  const columns = rulebook.catalog.chainColumns.map(({ fact }) => [fact, chain.columns[fact]] as const);
  const rating = ['strandRatingKw', chain.table ?? chain.ratingFormula] as const;
  const all = [...[facts, ...members].flatMap((values) => Object.entries(values)), ...columns, rating];
  const blank = all.flatMap(([fact, value]) => (value === undefined && rulebook.drive.facts.has(fact) ? [fact] : []));
  return [...new Set(blank)];
}

/** The duties for which the current test case stands, as far as one check cares. */
function describeDuty(evaluator: CaseEvaluator, check: PlacedCheck): string {
  const { graph, builder } = evaluator;
  const { phrases = {} } = optionalFile(builder.rulebook.document.files, 'rules/guard.json') ?? {};
  if (Object.hasOwn(phrases, check.id)) return `when judged ${phrases[check.id]}`;
  const [input] = factsReadBy(check).flatMap((fact) => graph.inputs.get(fact) ?? []);
  if (!input) return `where it is checked for “${check.title}”`;
  if (input.type === 'number' && input.default === undefined) return `where a request gives “${input.label}”`;
  return evaluator.get(input.fact) === input.default ? ORDINARY_DUTIES : whereClause(evaluator, [input.fact]);
}

/** The duties in which some check cannot be made for want of this fact, even with the other blanks filled. */
function dutiesNeeding(evaluator: CaseEvaluator, chain: CatalogChain, fact: string, blanks: string[]): string[] {
  const { graph, builder } = evaluator;
  const duties = [...graph.checks.values()].flatMap((check) => {
    const dependencies = graph.dependenciesOf(check);
    if (!dependencies.includes(fact)) return [];
    evaluator.focus(dependencies);
    const isNeeded = crossCases(builder.baseCases, casesPerRule([[evaluator, [check]]])).some((testCase) => {
      if (!evaluator.evaluate(chain.id, { ...testCase, strands: chain.maxStrands })) return false;
      for (const other of blanks) if (other !== fact) evaluator.pin(other, 1);
      if (evaluator.outcomeOf(check) !== 'unknown') return false;
      evaluator.pin(fact, 1);
      return evaluator.outcomeOf(check) !== 'unknown';
    });
    return isNeeded ? [describeDuty(evaluator, check)] : [];
  });
  return duties.includes(ORDINARY_DUTIES) ? [ORDINARY_DUTIES] : [...new Set(duties)];
}

/** One remark for each figure that some chains lack, at the first of those chains. */
export async function describeBlanks(rulebook: Rulebook): Promise<Problem[]> {
  const evaluator = evaluatorsOf(rulebook).get('drive');
  const { chains } = rulebook.catalog;
  if (!evaluator) return [];
  const remarks: Problem[] = [];
  const remark = ([first, ...others]: readonly CatalogChain[], claim: string): void => {
    const subject = `${shortList([first, ...others].map((chain) => chain?.id ?? ''))} ${others.length > 0 ? 'have' : 'has'}`;
    if (first) remarks.push(problem(productPlace(rulebook, first.id, true), `${subject} no ${claim}.`));
  };
  // Chains of one series with the same blanks are ruled out alike, so only the first is tested.
  const groups = groupBy(chains, (chain) => [chain.series, ...blankFacts(rulebook, chain)].join());
  for (const group of groups.values()) {
    const [chain] = group as [CatalogChain];
    const blanks = blankFacts(rulebook, chain);
    for (const fact of blanks) {
      await yieldIfDue();
      const duties = dutiesNeeding(evaluator, chain, fact, blanks);
      const [{ facts, members }, label] = [chainProduct(rulebook, chain), labelOf(rulebook.drive.facts.get(fact))];
      const lacking = { ...facts, ...members[0] }[fact] === undefined ? label : `${label} for several strands`;
      if (duties.length > 0)
        remark(group, `${lacking.replace(' of one strand', '')}, which rules a chain out ${shortList(duties)}`);
    }
  }
  const [unlisted, unnumbered] = [
    chains.filter(({ articles }) => !articles),
    chains.filter(({ partNumber }) => !partNumber),
  ];
  remark(unlisted, "sprockets listed, so other makers' usual stock is assumed, without part numbers or prices");
  remark(unnumbered, 'part number, and so no price');
  return remarks;
}
