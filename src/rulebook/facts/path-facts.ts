import type { Contract } from './declaration.js';

export const PATH_CONTRACT: Contract = { facts: {}, inputs: {}, needed: [], parts: {}, promised: [], sections: [] };
