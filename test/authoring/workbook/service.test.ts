import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { runCommand } from '../../support/processes.js';
import { AS_MAINTAINER, scratchFolder, useService } from '../../support/service.js';
import { resaved, set } from './support.js';

describe('the workbook over the API and by the command', () => {
  const service = useService();

  it('exports by the command, and names a mistake by its cell on import by either means', async () => {
    const path = join(scratchFolder(), 'rulebook.xlsx');
    const run = (...words) =>
      runCommand(['workbook', ...words, path], { env: { PITCHLINE_DATA: service.settings.dataFolder } });
    await run('export');
    const bytes = readFileSync(path);
    let cell;
    const withTension = (value) =>
      resaved(bytes, (book) => (cell = set(book.Chains, 'CHE80', 'Allowable tension (kN)', value)));
    const post = (body) =>
      service.http.post('/v1/rulebook/workbook').set(AS_MAINTAINER).type('application/octet-stream').send(body);

    expect((await post(bytes).expect(200)).body).to.include({ draft: null });
    expect((await post(await withTension('many')).expect(422)).body.errors[0].field).to.equal(`Chains!${cell}`);
    expect((await post(Buffer.from('id,size\n'))).body.detail).to.include('no workbook');

    writeFileSync(path, await withTension(147));
    const { code, stdout } = await run('import');
    expect(stdout).to.match(new RegExp(`Made the draft "rulebook.xlsx"[^]*14.7 → 147[^]*Problems\\s+Chains!${cell}: `));
    expect(code).to.equal(1);
    const { drafts } = (await service.http.get('/v1/drafts').set(AS_MAINTAINER)).body;
    expect(drafts.map(({ name }) => name)).to.deep.equal(['rulebook.xlsx']);
  });
});
