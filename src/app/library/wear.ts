import * as wear from '../../selection/wear/identify-chain.js';
import { withRulebook, type Options } from './options.js';
import type { Quantity } from './requests.js';

/** Whatever is known of a chain in service. */
export interface ChainMeasurements {
  readonly chain?: string;
  /** Where the catalog has several makers. */
  readonly maker?: string;
  readonly strands?: number;
  /** The pitches that `measuredLength` spans. */
  readonly links?: number;
  /** From pin center to pin center, with the chain pulled taut. */
  readonly measuredLength?: Quantity;
  readonly pitch?: Quantity;
  readonly rollerDiameter?: Quantity;
  readonly innerWidth?: Quantity;
  readonly largeTeeth?: number;
  readonly reference?: string;
  readonly [input: string]: unknown;
}

/** Names a chain from its measurements, and says whether to replace it. */
export function identifyChain(measurements: ChainMeasurements, options?: Options): Promise<wear.ChainIdentification> {
  return withRulebook(options, (rulebook) => wear.identifyChain(rulebook, measurements));
}

export type { ChainIdentification } from '../../selection/wear/identify-chain.js';
