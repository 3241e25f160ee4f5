import type { Worker } from 'node:worker_threads';
import { expect } from 'chai';
import { Piscina } from 'piscina';
import { loadRulebook, openPitchline, readSettings, type Pitchline, type Rulebook } from '../../../src/index.js';
import { priceListOf } from '../../../src/rulebook/catalog/price-list.js';
import { compileRulebook, withPrices } from '../../../src/rulebook/rulebook.js';
import { documentOf } from '../../../src/rulebook/document.js';
import { runScript } from '../../faults/run-script.js';
import { batchOf, call, expectStored, select } from '../../faults/client.js';
import { seededStore, verifiedLog } from '../../faults/stores.js';
import { endProcesses, startServiceProcess, until } from '../../support/processes.js';
import { errorsOf, limit } from '../../support/rulebooks.js';

const dutyOf = (row: number) => ({ power: 1 + (row % 7), driverSpeed: 1000, ratio: 2, reference: `row ${row}` });
const rowsUpTo = (count: number) => Array.from({ length: count }, (_, row) => row);
const withoutStamps = ({ id, createdAt, ...answer }) => answer;

describe('deciding on worker threads', () => {
  const threads: Worker[] = [];
  const warnings: string[] = [];
  const recordThread = (thread: Worker) => threads.push(thread);
  const loggedErrors: unknown[] = [];
  const { run } = Piscina.prototype;
  const sentLists = new Set();
  let workerAnswers = 0;
  let pitchline: Pitchline;
  let rulebook: Rulebook;

  const decideRows = (count: number, options = {}) =>
    Promise.all(
      rowsUpTo(count).map((row) =>
        pitchline.decisions.decide('drive-selection', dutyOf(row), { rulebook, ...options }),
      ),
    );

  before(async () => {
    process.on('worker', recordThread);
    const settings = readSettings({ ...(await seededStore()), PITCHLINE_WORKERS: '1' });
    Piscina.prototype.run = async function (...args) {
      const reply = await run.apply(this, args);
      if (args[0]?.prices) sentLists.add(args[0].prices);
      if (reply?.result) workerAnswers += 1;
      return reply;
    };
    const log = {
      error: (message: string, details: unknown) => loggedErrors.push([message, details]),
      info: () => undefined,
      warn: (message: string) => warnings.push(message),
    };
    pitchline = await openPitchline({ ...settings, log });
    rulebook = await loadRulebook(settings.rulebookFolder);
    warnings.length = 0;
  });
  after(async () => {
    process.off('worker', recordThread);
    Piscina.prototype.run = run;
    await pitchline.close();
  });

  it('starts none for selections that come one by one, nor for a short batch', async () => {
    for (const row of rowsUpTo(45)) await pitchline.decisions.decide('drive-selection', dutyOf(row), { trial: true });
    await decideRows(10, { trial: true });
    expect(threads).to.deep.equal([]);
  });

  it('starts no more than the setting allows once work queues up', async () => {
    await decideRows(100, { trial: true });
    await until('the worker has started', () => pitchline.decisions.workers === 1);
    expect(threads).to.have.length(1);
  });

  it('gives the answers of the main thread, logs rows in their order, and each before it is answered', async () => {
    const { decisions } = pitchline;
    workerAnswers = 0;
    const answers = await Promise.all(
      rowsUpTo(28).map(async (row) => {
        const { decision, json } = await decisions.decide('drive-selection', dutyOf(row), { rulebook });
        expect((await decisions.record(decision.id!)).answer).to.equal(json);
        return decision;
      }),
    );
    expect(workerAnswers).to.be.within(1, 27);
    const logged = (await decisions.search()).decisions.map(({ reference }) => reference).reverse();
    expect(logged).to.deep.equal(rowsUpTo(28).map((row) => `row ${row}`));

    const plain = await openPitchline({ ...readSettings(await seededStore()), workers: 0 });
    for (const [row, answer] of answers.entries()) {
      const { json } = await plain.decisions.decide('drive-selection', dutyOf(row), { trial: true });
      expect(JSON.stringify(withoutStamps(answer))).to.equal(JSON.stringify(withoutStamps(JSON.parse(json))));
    }
    await plain.close();
  });

  it('decides each row with its own price list, and sends a list only while a worker lacks it', async () => {
    const lists = ['1', '2'].map((price) => priceListOf('EUR', [{ partNumber: 'A', price, per: 'each' }]));
    const decideWithEach = () =>
      Promise.all(
        [...lists, undefined].map((prices) => decideRows(8, { trial: true, rulebook: withPrices(rulebook, prices) })),
      );
    await until('the worker has both lists', async () => (await decideWithEach(), sentLists.size === 2));
    sentLists.clear();
    workerAnswers = 0;
    const versions = (await decideWithEach()).map((rows) => [
      ...new Set(rows.map(({ decision }) => decision.priceList)),
    ]);
    expect(versions).to.deep.equal([[lists[0].version], [lists[1].version], [undefined]]);
    expect([workerAnswers > 0, sentLists.size]).to.deep.equal([true, 0]);
  });

  it('judges each row by its own revision, with more revisions in use than a worker caches', async () => {
    const rulebooks = [121, 122, 179].map((minimum) => {
      const files = structuredClone(rulebook.document.files);
      limit('wrap-angle', minimum)(files);
      return compileRulebook(documentOf(files));
    });
    const before = workerAnswers;
    const answers = await Promise.all(
      rowsUpTo(12).map((row) =>
        pitchline.decisions.decide('drive-selection', dutyOf(0), { rulebook: rulebooks[row % 3] }),
      ),
    );
    expect(workerAnswers).to.be.above(before + 2);
    for (const [row, { decision }] of answers.entries()) {
      expect(decision.revision).to.equal(rulebooks[row % 3]!.revision);
      expect(decision.recommended === null).to.equal(row % 3 === 2);
    }
    expect((await pitchline.decisions.verify()).faults).to.deep.equal([]);
  });

  it('refuses a wrong row with its fields, also one that cannot be sent to a thread', async () => {
    const wrong = rowsUpTo(8).map((row) => ({ ...dutyOf(row), power: row % 2 ? 'much' : () => 1 }));
    const refusals = await Promise.all(
      wrong.map((duty) => errorsOf(pitchline.decisions.decide('drive-selection', duty))),
    );
    for (const errors of refusals) expect(errors).to.have.keys('power');
  });

  it('passes an unexpected error on any thread to the caller and the log, and stores nothing', async () => {
    const { decisions } = pitchline;
    const before = await decisions.store.span();
    const kind = 'unknown-kind' as 'drive-selection';
    const errors = await Promise.all(
      rowsUpTo(8).map((row) => decisions.decide(kind, dutyOf(row), { rulebook }).catch((error) => error)),
    );
    for (const error of errors) expect(error).to.be.instanceOf(TypeError);
    expect(errors.filter(({ stack }) => stack.includes('worker-main')).length).to.be.within(1, 7);
    expect(loggedErrors.splice(0)).to.deep.equal(
      errors.map(({ message }) => ['A decision failed', { kind, revision: rulebook.revision, reason: message }]),
    );
    expect(await decisions.store.span()).to.deep.equal(before);
    expect(decisions.workers).to.equal(1);
  });

  it('lets a single selection pass a waiting batch, and drops the rows of one that is aborted', async () => {
    const { decisions } = pitchline;
    const [stop, before] = [new AbortController(), (await decisions.store.span()).last];
    const options = { rulebook, signal: stop.signal };
    const rows = Promise.allSettled(
      rowsUpTo(2000).map((row) => decisions.decide('drive-selection', dutyOf(row), options)),
    );
    await decisions.decide('drive-selection', dutyOf(0));
    stop.abort();
    const answered = (await rows).filter(({ status }) => status === 'fulfilled').length;
    expect(answered).to.be.below(1000);
    expect((await decisions.store.span()).last).to.equal(before + answered + 1);
    expect(loggedErrors).to.deep.equal([]);
  });

  it('answers every row once when a worker dies with unfinished tasks, and logs a warning', async () => {
    const before = (await pitchline.decisions.store.span()).last;
    const [answers] = await Promise.all([decideRows(30), threads[0]!.terminate()]);
    expect(answers.map(({ decision }) => decision.request.reference)).to.deep.equal(
      rowsUpTo(30).map((row) => `row ${row}`),
    );
    expect((await pitchline.decisions.store.span()).last).to.equal(before + 30);
    expect(warnings).to.deep.equal(['A worker thread failed, and the main thread does its work']);
    expect(pitchline.decisions.workers).to.equal(0);
  });

  it('starts no new worker soon after a failure', async () => {
    const started = threads.length;
    await decideRows(100, { trial: true });
    expect(threads).to.have.length(started);
  });
});

describe('the built library with a worker thread', () => {
  it('loads piscina only once decisions queue, and lets the process end without close', async () => {
    const script = `
      import { createRequire } from 'node:module';
      import { openPitchline, readSettings } from 'pitchline';
      const { decisions } = await openPitchline(readSettings(process.env));
      const decide = () => decisions.decide('drive-selection', ${JSON.stringify(dutyOf(0))});
      const isLoaded = () => Object.keys(createRequire(import.meta.url).cache).some((path) => path.includes('piscina'));
      await decide();
      console.log(isLoaded());
      while (decisions.workers === 0) await Promise.all(Array.from({ length: 50 }, decide));
      await Promise.all(Array.from({ length: 10 }, decide));
      console.log(isLoaded(), decisions.workers);`;
    expect(await runScript(script, { ...(await seededStore()), PITCHLINE_WORKERS: '2' })).to.equal('false\ntrue 2\n');
  });
});

describe('the built service with a worker thread', () => {
  afterEach(endProcesses);

  it('keeps a batch in order, answers concurrent requests, and exits on SIGTERM', async () => {
    const env = { ...(await seededStore()), PITCHLINE_WORKERS: '1' };
    const service = await startServiceProcess(env);
    await call(service, '/v1/drives/batch?trial=true', batchOf(60));
    await until('a worker runs', async () =>
      /^pitchline_workers 1$/m.test(await (await fetch(`${service.url}/metrics`)).text()),
    );
    const [batch, ...singles] = await Promise.all([
      call(service, '/v1/drives/batch', batchOf(40)),
      ...rowsUpTo(10).map(() => select(service)),
    ]);
    expect(batch.body.rows.map(({ row }) => row)).to.deep.equal(rowsUpTo(40).map((row) => row + 2));
    await expectStored(service, singles);
    expect((await service.stop()).code).to.equal(0);
    expect((await verifiedLog(env)).decisions).to.equal(50);
  });
});
