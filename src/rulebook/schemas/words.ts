import { Type } from '@sinclair/typebox';
import { closed, name, Source, text } from './common.js';

const { Array: List } = Type;

const Names = List(name('Another name.'), { maxItems: 100 });

export const ChainNames = closed({
  prefixes: Names,
  foreign: List(closed({ names: Names, reason: text('Completes the sentence "10B is …".') }), { maxItems: 50 }),
});

export const Machines = closed({
  source: Source,
  machines: List(closed({ name: name('As a request names it.'), load: name('A value of the load input.') }), {
    minItems: 1,
    maxItems: 1000,
  }),
});

export const Words = closed({});
