export { Difference, diffRulebooks } from './merging/diff.js';
export { upgraded } from './upgrade/upgrade.js';
