import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';

const ASSETS = new URL('../../dist/web/assets/', import.meta.url);

describe('web app: the built bundle', () => {
  it('loads under 150 KB of script at the start, at the weak compression that the service uses', () => {
    const page = readFileSync(new URL('../index.html', ASSETS), 'utf8');
    const scripts = readdirSync(ASSETS).filter((name) => name.endsWith('.js') && page.includes(name));
    const sizes = scripts.map((name) => gzipSync(readFileSync(new URL(name, ASSETS)), { level: 1 }).length);
    expect(sizes.reduce((sum, size) => sum + size, 0)).to.be.within(1, 150_000);
  });
});
