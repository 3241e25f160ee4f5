import { join } from 'node:path';
import { expect } from 'chai';
import { archiveDecisions, countRecalls, recallPage } from '../../../src/index.js';
import { errorsOf } from '../../support/rulebooks.js';
import { AS_MAINTAINER, scratchFolder, useService } from '../../support/service.js';
import { decideAll, onStainless, publish } from './stainless.js';

describe('the filters of the log', () => {
  const service = useService();
  const examined = async (query) => (await recallPage(service.pitchline, query)).examined;
  const csv = (query) =>
    service.http
      .get('/v1/decisions/recall')
      .query(query)
      .set({ ...AS_MAINTAINER, Accept: 'text/csv' });
  before(async () => {
    await decideAll(service.pitchline);
    await decideAll(service.pitchline, [['drive-check', onStainless(0.1, 'Padded ')]]);
  });

  it('ignore the spaces around what is pasted, and take a revision by its start', async () => {
    const revision = service.pitchline.revisions.active.revision.slice(0, 8).toUpperCase();
    const { product } = (await service.pitchline.decisions.search({ reference: 'Pump' })).decisions[0];
    for (const [query, count] of [
      [{ chain: ' 80SS\u00a0' }, 4],
      [{ coupling: ` cr ${product} ` }, 1],
      [{ text: 'line 4 ' }, 1],
      [{ reference: '\tPump ' }, 1],
      [{ reference: 'Padded ' }, 1],
      [{ rule: 'envelope ' }, 1],
      [{ revision: `${revision} ` }, 7],
      [{ revision: revision.slice(1) }, 0],
      [{ chain: ' ', accepted: ' ', from: ' ' }, 7],
    ] as const)
      expect(await examined(query), JSON.stringify(query)).to.equal(count);
  });

  it('are refused by a recall where neither the rulebook nor the log knows a name', async () => {
    expect((await errorsOf(examined({ chain: 'CHES8O' }))).chain).to.equal(
      'Neither the catalog nor the log has a chain "CHES8O".',
    );
    expect(await errorsOf(examined({ coupling: '518', rule: 'envelop' }))).to.have.keys('coupling', 'rule');
    await csv({ chain: 'CHES8O' }).expect(422);
    expect(await examined({ chain: 'CHE240' })).to.equal(0);

    await publish(service.pitchline, (files) => {
      const catalog = files['catalog/chains.json'];
      catalog.chains = catalog.chains.filter(({ id }) => id !== 'CHES80');
    });
    expect(await examined({ chain: 'CHES80 ' })).to.equal(4);
  });

  it('say which archives they leave unread: in a search, a recall, its CSV, its refusal and a count', async () => {
    expect((await csv({})).text).not.to.include('not looked at');
    const before = new Date(Date.now() + 1).toISOString();
    await archiveDecisions(service.settings, { before, file: join(scratchFolder(), 'old.sqlite') });
    const unread = /Not looked at: 7 decisions in archives\..*--archive FILE.*old\.sqlite/;
    expect((await service.http.get('/v1/decisions').set(AS_MAINTAINER)).body.unread).to.match(unread);
    expect((await recallPage(service.pitchline)).unread).to.match(unread);
    expect((await csv({})).text.trim().split('\n').at(-1))
      .to.match(unread)
      .and.include(',not looked at,');
    expect((await errorsOf(examined({ chain: 'CHES80' }))).chain).to.match(unread);
    const { decisions, revisions } = service.pitchline;
    expect(await countRecalls(decisions.store, revisions.active, revisions.active)).to.include({ archived: 7 });
  });
});
