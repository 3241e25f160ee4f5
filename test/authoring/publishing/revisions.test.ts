import { expect } from 'chai';
import { loadRulebook } from '../../../src/index.js';
import { resolveRevision } from '../../../src/authoring/publishing/history.js';
import { Revisions } from '../../../src/authoring/publishing/revisions.js';
import { Refusal } from '../../../src/common/refusal.js';
import { documentOf } from '../../../src/rulebook/document.js';
import { draft, limit } from '../../support/rulebooks.js';

describe('following the stored head', () => {
  let documents, replies, revisions, warnings;
  const headAt = (number, document) => ({ entry: { number, revision: document.revision }, folders: {} });
  const refreshTo = (head) => {
    replies.push(head);
    return revisions.refresh();
  };

  before(
    async () => (documents = [(await loadRulebook()).document, documentOf(await draft(limit('wrap-angle', 150)))]),
  );
  beforeEach(() => {
    [replies, warnings] = [[], []];
    const store = {
      head: async () => replies.shift(),
      document: async (hash) => documents.find(({ revision }) => revision === hash),
    };
    revisions = new Revisions(store, { info() {}, error() {}, warn: (message) => warnings.push(message) });
  });

  it('goes back after a failover, and to another revision under the same number', async () => {
    await refreshTo(headAt(3, documents[1]));
    await refreshTo(headAt(1, documents[0]));
    expect(revisions.active.revision).to.equal(documents[0].revision);
    await refreshTo(headAt(1, documents[1]));
    expect(revisions.active.revision).to.equal(documents[1].revision);
    expect(warnings).to.have.length(2);
  });

  it('ignores a slow reply that a newer one has overtaken', async () => {
    let answer;
    const slow = refreshTo(new Promise((resolve) => (answer = resolve)));
    await refreshTo(headAt(2, documents[1]));
    answer(headAt(1, documents[0]));
    await slow;
    expect(revisions.active.revision).to.equal(documents[1].revision);
  });
});

describe('resolving the name of a revision', () => {
  const hashes = ['abcd1', 'abcd2', '0002f', 'abcd1'].map((start) => start.padEnd(32, 'e'));
  const entries = hashes.map((revision, index) => ({ number: index + 1, revision })).reverse();
  const store = {
    history: async ({ before = Infinity, limit: most }) =>
      entries.filter(({ number }) => number < before).slice(0, most),
  };
  const refusalOf = (name) =>
    resolveRevision(store, name).catch((error) => (error instanceof Refusal ? error.kind : error));

  it('takes a number, a whole hash, or the start of one in any case', async () => {
    const found = await Promise.all(
      ['2', '#3', hashes[0], ' ABCD1 ', '0002f'].map((name) => resolveRevision(store, name)),
    );
    expect(found).to.deep.equal([hashes[1], hashes[2], hashes[0], hashes[0], hashes[2]]);
  });

  it('refuses an ambiguous or unknown name', async () => {
    const kinds = await Promise.all(['abcd', '0002', 'abc', '0', '5', '', 'f'.repeat(32)].map(refusalOf));
    expect(kinds).to.deep.equal(['invalid', 'invalid', ...Array(5).fill('not-found')]);
  });
});
