import type { Command } from 'commander';

export function addRecall(_program: Command): void {}
