import { phrase } from '../common/messages/message.js';
import { say } from '../common/messages/say.js';
import type { FieldError } from '../common/refusal.js';
import type { Catalog } from '../rulebook/catalog/catalog.js';
import type { RuleSet } from '../rulebook/rulebook.js';
import type { Assumption } from './answer.js';
import type { Given } from './read-request.js';

interface LoadClass {
  /** Undefined where the request names no machine. */
  readonly load?: string;
  readonly errors?: readonly FieldError[];
  readonly notes?: readonly Assumption[];
}

/** The load class of the machine in `machineField`, or the given class where that is the heavier. */
export function readLoadClass(catalog: Catalog, { inputs }: RuleSet, given: Given, machineField: string): LoadClass {
  const { [machineField]: machine, load } = given;
  const ofMachine = typeof machine === 'string' ? catalog.loadOf.get(machine) : undefined;
  if (ofMachine === undefined || load === ofMachine) return { load: ofMachine };
  const { values = [], lightestFirst = [] } = inputs.find(({ field }) => field === 'load') ?? {};
  const named = { machine: phrase(String(machine)), machineLoad: phrase(ofMachine) };
  // A class that a maintainer adds for drives need not exist for couplings.
  if (!values.includes(ofMachine)) return { errors: [{ field: machineField, ...say('machine.no-factor', named) }] };
  if (load === undefined) return { load: ofMachine };
  const ranks = [String(load), ofMachine].map((loadClass) => lightestFirst.indexOf(loadClass));
  const both = { load: phrase(String(load)), ...named };
  if (ranks.includes(-1)) return { errors: [{ field: 'load', ...say('load.differs-from-machine', both) }] };
  const heavier = lightestFirst[Math.max(...ranks)] ?? ofMachine;
  const note = say('assumed.heavier-load', { ...both, heavier: phrase(heavier) });
  return { load: heavier, notes: [{ field: 'load', ...note }] };
}
