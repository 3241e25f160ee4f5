import type { Facts } from '../../engine/operators.js';
import { speedErrorPercent } from '../../mechanics/load.js';
import type { Rulebook, RuleSet } from '../../rulebook/rulebook.js';
import { numberIn } from '../duty.js';
import { drivenRpmOf, dutyParametersOf } from './duty-parameters.js';
import type { SprocketStock } from './sprocket-stock.js';

export interface Teeth {
  readonly smallTeeth: number;
  readonly largeTeeth: number;
  /** Neither the nearest count nor the nearest one in stock that takes the shaft. */
  readonly lastResort?: boolean;
}

/** The large sprockets for one small one. */
export interface LargeSprockets {
  /** The pair that a candidate is reported with where no option is accepted. */
  readonly nearest: Teeth;
  /** The options, in the order in which they are tried. Undefined where the rulebook asks for the nearest alone. */
  readonly tried: readonly Teeth[] | undefined;
}

/** No sprocket of a catalog has more. */
const MAX_TEETH = 1000;

/** The value above which some check rejects every drive, so that nothing there needs to be tried. */
function ceilingOf(fact: string, { checks }: RuleSet): number {
  const limits = checks
    .filter(({ severity, when }) => severity === 'reject' && when === undefined)
    .flatMap(({ require }) => ('all' in require ? require.all : [require]))
    .map((test) =>
      'fact' in test && test.fact === fact && test.operator.startsWith('lessThan') ? test.value : Infinity,
    );
  return Math.min(...limits.filter((limit) => typeof limit === 'number'));
}

const ceilings = new WeakMap<RuleSet, { teeth: number; ratio: number }>();

/** The most teeth that the rules allow a large sprocket, beside a small one with so many. */
export function maxLargeTeeth(rules: RuleSet, smallTeeth: number): number {
  const known = ceilings.get(rules) ?? {
    teeth: Math.min(
      ceilingOf('largeTeeth', rules),
      rules.parts.find(({ field }) => field === 'largeTeeth')?.maximum ?? 0,
    ),
    ratio: ceilingOf('ratio', rules),
  };
  ceilings.set(rules, known);
  return Math.min(known.teeth, Math.ceil(known.ratio * smallTeeth));
}

/** The counts that keep the driven speed within the tolerance, the nearest to `exact` first. */
function withinTolerance(smallTeeth: number, exact: number, maxTeeth: number, duty: Facts, percent: number): number[] {
  const terms = dutyParametersOf(duty);
  const wantedRpm = terms.wantedRpm ?? drivenRpmOf(smallTeeth, exact, terms);
  const share = percent / 100;
  const counts: number[] = [];
  const last = Math.min(maxTeeth, share < 1 ? Math.ceil(exact / (1 - share)) : maxTeeth);
  for (let count = Math.max(smallTeeth, Math.floor(exact * (1 - share))); count <= last; count += 1) {
    if (speedErrorPercent(drivenRpmOf(smallTeeth, count, terms), wantedRpm) <= percent * (1 + 1e-9)) counts.push(count);
  }
  return counts.sort((a, b) => Math.abs(a - exact) - Math.abs(b - exact));
}

/**
 * Gives the large sprockets for a small one, from any stock: the nearest stock count that takes the shaft, the nearest
 * count, then the rest by nearness; of two as near, the larger. Stocks that lead to the same options share them.
 */
export function largeSprocketChooser(
  { drive: rules }: Rulebook,
  smallTeeth: number,
  duty: Facts,
): (stock: SprocketStock) => LargeSprockets {
  const toleranceFact = rules.search.largeSprocketsWithin;
  const fixed = numberIn(duty, '$largeTeeth');
  if (fixed !== undefined) return () => ({ nearest: { smallTeeth, largeTeeth: fixed }, tried: undefined });

  // The small addition keeps a half, such as 15 × 2.3, from rounding down through floating-point error.
  const exact = smallTeeth * (numberIn(duty, 'wantedRatio') ?? numberIn(duty, '$ratio') ?? 1) + 1e-9;
  const nearer = (a: number, b: number): number => (Math.abs(b - exact) < Math.abs(a - exact) ? b : a);
  const maxTeeth = maxLargeTeeth(rules, smallTeeth);
  // A stock count past the ceiling is not tried, but it is still the nearest one.
  const counts =
    toleranceFact === undefined
      ? []
      : withinTolerance(smallTeeth, exact, Math.max(maxTeeth, MAX_TEETH), duty, numberIn(duty, toleranceFact) ?? 0);

  const optionsFor = (preferred: number | undefined, only: ReadonlySet<number> | undefined): LargeSprockets => {
    const count = only ? Math.max([...only].reduce(nearer), smallTeeth) : Math.round(exact);
    const nearest = { smallTeeth, largeTeeth: count };
    if (toleranceFact === undefined) return { nearest, tried: undefined };
    const others = counts.filter((teeth) => teeth !== preferred && (only?.has(teeth) ?? true));
    const tried = (preferred === undefined ? others : [preferred, ...others])
      .filter((teeth) => teeth <= maxTeeth)
      .map((largeTeeth) =>
        largeTeeth === count
          ? nearest
          : { smallTeeth, largeTeeth, lastResort: largeTeeth !== preferred && duty.$fixedCenters !== true },
      );
    // The nearest count is tried even outside the tolerance, since the rules may be more lenient.
    return { nearest, tried: tried.includes(nearest) ? tried : [...tried, nearest] };
  };

  const known = new Map<unknown, LargeSprockets>();
  const stockOnly = duty.stockSprockets === true;
  return ({ teeth: held, largeTeeth: fitting }) => {
    const preferred = counts.find((teeth) => fitting.has(teeth));
    const only = stockOnly && held.size > 0 ? held : undefined;
    const key = only ? fitting : preferred;
    let options = known.get(key);
    if (options === undefined) known.set(key, (options = optionsFor(preferred, only)));
    return options;
  };
}

export function largeSprocketsFor(
  rulebook: Rulebook,
  stock: SprocketStock,
  smallTeeth: number,
  duty: Facts,
): LargeSprockets {
  return largeSprocketChooser(rulebook, smallTeeth, duty)(stock);
}
