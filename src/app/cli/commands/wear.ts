import type { Command } from 'commander';
import { identifyChain } from '../../../selection/wear/identify-chain.js';
import { wearRules } from '../../../selection/wear/size-matcher.js';
import { withFields } from '../input.js';
import { requestAction } from '../open.js';
import { bullets, present, section } from '../output.js';
import { factTable, findingRows, words } from '../render-facts.js';

const FACTS = [
  ...['pitchMm', 'rollerMm', 'innerWidthMm'],
  ...['elongationPercent', 'wearLimitPercent', 'newLengthMm', 'replaceFromLengthMm'],
];

export function identify(command: Command): void {
  withFields(command, 'identify --links 10 --measured-length 127.9 --roller-diameter 8.5 --inner-width 7.8').action(
    requestAction(async ({ revisions: { active } }, request) =>
      present(await identifyChain(active, request), ({ message, facts, findings, assumptions, revision }) => [
        message,
        ...factTable(facts, FACTS, wearRules(active)),
        ...section(words('command.findings'), findingRows(findings)),
        ...section(words('command.assumed'), bullets(assumptions)),
        '',
        words('command.not-logged', { revision }),
      ]),
    ),
  );
}
