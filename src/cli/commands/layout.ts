import type { Command } from 'commander';

export function addLayout(_program: Command): void {}
