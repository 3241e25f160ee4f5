import { setFlagsFromString } from 'node:v8';

const GROWTH_PERCENT = 20;

/**
 * On a large machine V8 lets the heap grow to four times what is in use before it collects, in every thread. This holds
 * it close. It acts on the whole process, so only our own programs call it, and never the library.
 */
export function keepHeapSmall(): void {
  setFlagsFromString(`--heap-growing-percent=${GROWTH_PERCENT}`);
}
