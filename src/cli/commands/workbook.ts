import type { Command } from 'commander';

export function addWorkbook(_program: Command): void {}
