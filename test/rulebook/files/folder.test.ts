import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { loadRulebook } from '../../../src/index.js';
import { errorsOf, rulebookFolder } from '../../support/rulebooks.js';

const LAYOUT = 'rules/drive/layout.json';

describe('rulebook files', () => {
  async function loadWith(rewrite) {
    const folder = await rulebookFolder();
    writeFileSync(join(folder, LAYOUT), rewrite(readFileSync(join(folder, LAYOUT), 'utf8')));
    return loadRulebook(folder);
  }

  const savings = {
    'with a BOM': (text) => `\uFEFF${text}`,
    'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
    'as UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    'as big-endian UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
    'in another order and layout': (text) =>
      JSON.stringify(Object.fromEntries(Object.entries(JSON.parse(text)).reverse())),
  };
  for (const [how, rewrite] of Object.entries(savings)) {
    it(`give the same revision when saved ${how}`, async () => {
      expect((await loadWith(rewrite)).revision).to.equal((await loadRulebook()).revision);
    });
  }

  it('are refused in a code page, which would garble their messages', async () => {
    expect(
      (await errorsOf(loadWith((text) => Buffer.from(text.replace('Layout', 'Anordnung für'), 'latin1'))))[LAYOUT],
    ).to.include('Save it as UTF-8');
  });

  it('give line and column for a syntax error, and for a duplicate member', async () => {
    expect(await errorsOf(loadWith(() => '{\r\n  "title": "a"\r\n  "checks": []\r\n}'))).to.deep.equal({
      [`${LAYOUT}: line 3, column 3`]: 'A comma is missing before this.',
    });
    expect(await errorsOf(loadWith(() => '{ "title": "a", "title": "b" }'))).to.deep.equal({
      [`${LAYOUT}: line 1, column 17`]: '"title" stands twice in this object.',
    });
  });
});
