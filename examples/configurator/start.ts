/** `npm run shop`: starts a private Pitchline on the example range, and the shop in front of it. Nothing is kept. */
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readSettings, startService } from 'pitchline';
import { connect } from './configurator.js';
import { createShop } from './shop.js';

const near = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'pitchline-shop-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit());

// No other setting is passed on, so the demonstration cannot reach a real store.
const range = join(folder, 'range');
const env = { PITCHLINE_DATA: join(folder, 'data'), PITCHLINE_RULEBOOK: range, PITCHLINE_PRIVATE: 'true' };
const pitchline = (...args: string[]): string =>
  execFileSync(process.execPath, [near('../../dist/src/cli/main.js'), ...args], { env, stdio: 'pipe' })
    .toString()
    .trim();

pitchline('init', range, '--own');
pitchline('workbook', 'import', near('../range/range.xlsx'), '--into', range);
pitchline('prices', 'upload', near('../range/prices.csv'));
const shopToken = pitchline('token', 'create', 'example-shop', '--role', 'client', '--own-decisions');
const maintainerToken = pitchline('token', 'create', 'you');

const service = await startService(readSettings({ ...env, PORT: '0', PITCHLINE_LOG: 'warn' }));
const shop = createShop(connect(service.url, shopToken)).listen(Number(process.env.PORT ?? 3001), '127.0.0.1');
await once(shop, 'listening');
const address = shop.address();
console.log(`Pitchline is at ${service.url}, with the maintainer's token ${maintainerToken}`);
console.log(`The shop is at http://127.0.0.1:${typeof address === 'object' ? address?.port : address}`);
