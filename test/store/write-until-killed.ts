import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { expect } from 'chai';
import { Refusal } from '../../src/common/refusal.js';
import { openStore } from '../../src/store/open-store.js';
import { decision, publication, revision } from './fixtures.js';

/** Kills a writer process after that many publications, and returns every write that it had acknowledged. */
export async function writeUntilKilled(dataFolder: string, name: string, publications: number): Promise<string[]> {
  const script = `import(${JSON.stringify(import.meta.url)}).then(({ write }) => write(...process.argv.slice(1)))`;
  const child = spawn(process.execPath, ['--import=@oxc-node/core/register', '--eval', script, dataFolder, name], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const lines: string[] = [];
  let published = 0;
  for await (const line of createInterface(child.stdout)) {
    lines.push(line);
    if (line.startsWith('revision') && ++published === publications) child.kill('SIGKILL');
  }
  expect(published).to.be.at.least(publications);
  return lines;
}

/** Runs in the child, and prints each write once it is acknowledged. */
export async function write(dataFolder: string, name: string): Promise<void> {
  const { revisions, decisions } = await openStore({ dataFolder });
  for (let round = 1; round <= 2000; round++) {
    const id = `${name}${round}`;
    await decisions.append(decision(round, { id }), revision('a1'));
    console.log(`decision ${id}`);
    try {
      await revisions.publish(publication(id, (await revisions.head())?.entry.number ?? 0));
      console.log(`revision ${id}`);
    } catch (error) {
      if (!(error instanceof Refusal && error.kind === 'stale')) throw error;
    }
  }
}
