import { expect } from 'chai';
import { until, type ServiceProcess } from '../../support/processes.js';
import { batchOf, call, draft, expectStored, history, publish, publishChange, select, startLoad } from '../client.js';
import { verifiedLog, type StoreSettings } from '../stores.js';

export interface Outage {
  begin(): unknown;
  end(): unknown;
}

/** Makes the store fail while the service is under load, then restores it. The process is never restarted. */
export async function expectToSurvive(outage: Outage, service: ServiceProcess, env: StoreSettings): Promise<void> {
  const [revisions, document] = [await history(service), await draft(service)];
  const load = startLoad([service], 10);
  await load.untilMore(5);

  await outage.begin();
  await until('selections are refused', () => load.refused.length > 0);
  expect(await load.stop(), 'broken connections').to.equal(0);
  const refusals = [
    ...load.refused,
    await call(service, '/readyz'),
    await select(service),
    await call(service, '/v1/drives/batch', batchOf(2)),
    await publish(service, document),
  ];
  for (const { status, headers, text } of refusals) {
    expect(status, text).to.equal(503);
    expect(headers.get('Retry-After')).to.equal('1');
    expect(text).not.to.match(/recommended|127\.0\.0\.1|\.js:\d/);
    expect(text).not.to.include(env.PITCHLINE_DATA);
  }
  expect((await call(service, '/healthz')).status).to.equal(200);

  await outage.end();
  await until('the service is ready', async () => (await call(service, '/readyz')).status === 200);
  const answered = [...load.answered, await select(service)];
  await expectStored(service, answered);
  const published = await publishChange(service);
  expect(await history(service)).to.deep.equal([published, ...revisions]);
  expect((await verifiedLog(env)).decisions).to.be.at.least(answered.length);
}
