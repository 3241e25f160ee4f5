import { chainIn } from '../../support/rulebooks.js';

/** CHES80 on 19 teeth at 20 r/min runs at 9.652 m/min, so that each kW pulls 6.216 kN. It allows 1.77 kN. */
export const onStainless = (power, reference) => ({
  chain: 'CHES80',
  smallTeeth: 19,
  largeTeeth: 38,
  driverSpeed: 20,
  load: 'smooth',
  environment: 'corrosive',
  power,
  reference,
});

/** 0.2 kW pull 1.243 kN, which is 40.48 % more than half of 1.77 kN; 0.1 kW pull 0.622 kN. */
const DECISIONS = [
  ['drive-check', onStainless(0.2, 'Dairy line 4')],
  ['drive-check', onStainless(0.1, 'Dairy line 5')],
  ['drive-selection', onStainless(0.25, '=Brewery')],
  ['drive-selection', { power: 3.7, driverSpeed: 1000, ratio: 2, reference: 'Compressor' }],
  ['coupling-selection', { power: 11, speed: 1450, reference: 'Pump' }],
  ['drive-selection', { power: 3.7, driverSpeed: 1000, ratio: 2, maxEnvelope: 50, reference: 'Nothing fits' }],
] as const;

export const halveStainless = (files) => void (chainIn(files, 'CHES80').allowableTensionKn /= 2);

export async function decideAll({ decisions }, requests: readonly (readonly [string, object])[] = DECISIONS) {
  for (const [kind, request] of requests) await decisions.decide(kind, request);
}

export async function publish({ revisions }, edit) {
  const files = structuredClone(revisions.active.document.files);
  edit(files);
  await revisions.publish(files, { author: 'test', base: revisions.active.revision, acceptChanges: true });
}
