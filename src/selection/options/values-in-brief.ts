import type { Option } from './schemas.js';

/** Names these options. Whole numbers that follow each other become a range, such as "13–45". */
export function valuesInBrief(options: readonly Option[], nameOf: (option: Option) => string): string[] {
  const runs: Option[][] = [];
  for (const option of options) {
    const run = runs.at(-1);
    if (run && typeof option.value === 'number' && run.at(-1)?.value === option.value - 1) run.push(option);
    else runs.push([option]);
  }
  return runs.map((run) =>
    run
      .filter((_, index) => index === 0 || index === run.length - 1)
      .map(nameOf)
      .join('–'),
  );
}
