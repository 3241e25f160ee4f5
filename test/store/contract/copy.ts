import { expect } from 'chai';
import { copyStore } from '../../../src/store/copy-store.js';
import type { StoreLocation } from '../../../src/store/open-store.js';
import type { Store } from '../../../src/store/store.js';
import {
  appendMany,
  decision,
  draft,
  publication,
  refusalOf,
  revision,
  tamper,
  token,
  type StoreFixtures,
} from '../fixtures.js';

async function contentsOf({ revisions, drafts, tokens, decisions }: Store): Promise<unknown[]> {
  return Promise.all([
    revisions.head(),
    revisions.history({ limit: 10 }),
    ...['a1', 'b2', 'c3'].map((name) => revisions.document(name)),
    drafts.list(),
    drafts.get('open'),
    tokens.list(),
    decisions.get('d250'),
    decisions.search({ rule: 'wrap-angle' }, { limit: 300 }),
    decisions.countRules({}),
    decisions.verify(),
  ]);
}

export function copyContract(sources: StoreFixtures, targets: StoreFixtures): void {
  let from: StoreLocation;
  let to: StoreLocation;
  let source: Store;

  beforeEach(async () => {
    [from, to] = [await sources.fresh(), await targets.fresh()];
    source = await sources.open(from);
    await source.revisions.publish(publication('a1', 0));
    for (const id of ['open', 'done']) await source.drafts.put(draft(id), 0);
    await source.revisions.publish(publication('b2', 1, { draft: { id: 'done', version: 1 } }));
    await source.revisions.markFolder({ key: 'own', document: revision('c3') });
    await source.tokens.add(token('ana'));
    await appendMany(source, 250);
  });

  it('copies everything with its hashes, and the copy carries on from there', async () => {
    expect(await copyStore(from, to)).to.deep.equal({ decisions: 250, entries: 2, tokens: 1 });
    const copy = await targets.open(to);
    expect(await contentsOf(copy)).to.deep.equal(await contentsOf(source));
    await copy.revisions.publish(publication('d4', 2));
    await copy.decisions.append(decision(251));
    expect(await copy.decisions.verify()).to.deep.include({ decisions: 251, faults: [] });
  });

  it('gives a consistent copy of a source that is being written to', async () => {
    let copying = true;
    const copied = copyStore(from, to).finally(() => (copying = false));
    for (let after = 2; copying && after < 100; after++) {
      await source.revisions.publish(publication(`e${after}`, after));
      await source.decisions.append(decision(250 + after, { revision: `e${after}` }));
    }
    const { decisions } = await copied;
    const copy = await targets.open(to);
    const report = await copy.decisions.verify();
    expect(report).to.deep.include({ decisions, faults: [] });
    expect((await source.decisions.verify(report.head)).faults).to.deep.equal([]);
    const [latest] = (await copy.decisions.search({}, { limit: 1 })).decisions;
    expect(await copy.revisions.document(latest?.revision ?? '')).to.not.equal(undefined);
  });

  it('refuses a source that does not exist, and a target that holds data', async () => {
    await refusalOf(copyStore(await sources.fresh(), to), 'not-found');
    await refusalOf(copyStore(from, from), 'conflict');
    const other = await targets.open(to);
    await other.tokens.add(token('zoe'));
    await refusalOf(copyStore(from, to), 'conflict');
    expect(await (await targets.open(to)).tokens.list()).to.deep.equal([token('zoe')]);
  });

  it('does not open an interrupted copy, and completes it when run again', async () => {
    await (await targets.open(to)).close();
    // Fails the copy on its second page of decisions.
    await tamper(to, 'create unique index obstacle on decisions (kind) where seq > 240');
    await refusalOf(copyStore(from, to), 'unavailable');
    expect((await refusalOf(targets.open(to), 'unavailable')).message).to.include('unfinished copy');
    await refusalOf(copyStore(to, await sources.fresh()), 'unavailable');
    await tamper(to, 'drop index obstacle');
    await copyStore(from, to);
    expect(await contentsOf(await targets.open(to))).to.deep.equal(await contentsOf(source));
  });

  it('lets one of two simultaneous copies finish', async () => {
    const outcomes = await Promise.allSettled([copyStore(from, to), copyStore(from, to)]);
    expect(outcomes.map(({ status }) => status)).to.have.members(['fulfilled', 'rejected']);
    expect(await contentsOf(await targets.open(to))).to.deep.equal(await contentsOf(source));
  });
}
