import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { countRecalls, openPitchline, recallAll, recallPage } from '../../../src/index.js';
import { compiled } from '../../authoring/guard/support.js';
import { runCommand } from '../../support/processes.js';
import { chainIn, errorsOf, limit, RELEASED_FOLDER, tableIn } from '../../support/rulebooks.js';
import { AS_MAINTAINER, scratchFolder, useService } from '../../support/service.js';
import { decideAll, halveStainless, onStainless, publish } from './stainless.js';

const referencesOf = ({ decisions }) => decisions.map(({ reference }) => reference);

/** The store's decisions, with an edit of its rulebook taken as the active one. */
function withEditedRulebook({ decisions, revisions }, edit) {
  const files = structuredClone(revisions.active.document.files);
  edit(files);
  return { decisions, revisions: { active: compiled(files) } };
}

describe('a recall', () => {
  let pitchline;
  before(async () => {
    pitchline = await openPitchline({ dataFolder: scratchFolder() });
    await decideAll(pitchline);
  });
  after(() => pitchline.close());

  it('lists nothing while the rules are as they were', async () => {
    expect(await recallPage(pitchline)).to.deep.equal({
      revision: pitchline.revisions.active.revision,
      decisions: [],
      unjudged: [],
      alternatives: 0,
      examined: 6,
      archived: 0,
      progressPercent: 100,
    });
  });

  it("lists just the overloaded drives when a stainless chain's tension is halved", async () => {
    const page = await recallPage(withEditedRulebook(pitchline, halveStainless));
    expect(referencesOf(page)).to.deep.equal(['=Brewery', 'Dairy line 4']);
    expect(page.decisions[1]).to.deep.include({
      product: 'CHES80',
      accepted: true,
      rules: ['working-tension'],
      overloadPercent: 40.48,
    });
    expect(page.decisions[1].message).to.include('1.24 kN').and.to.include('0.885 kN');
  });

  it('says what would be chosen today, and frees the parts where nothing fits with them', async () => {
    const { decisions } = await recallPage(withEditedRulebook(pitchline, halveStainless));
    for (const { today } of decisions) expect(today).to.match(/^CHES\d+ on/);
    expect(decisions[0].today).to.not.equal(decisions[0].result);
  });

  it('lists no decision whose pick has merely changed, or fails a check other than of capacity', async () => {
    const edit = (files) => {
      limit('wrap-angle', 179)(files);
      files['rules/drive/search.json'].ranking.accepted.unshift({ fact: 'pitchMm', prefer: 'higher' });
    };
    expect(await recallPage(withEditedRulebook(pitchline, edit))).to.deep.include({ decisions: [], unjudged: [] });
  });

  it('lists a coupling', async () => {
    // 11 kW × 1.5 on a 4016, which is rated 20.39 kW at 1450 r/min; at half of that it is 61.8 % over.
    const halve = (files) => {
      const row = files['catalog/ratings/couplings.json'].rows.find(({ label }) => label === '4016');
      row.kw = row.kw.map((kw) => kw && kw / 2);
    };
    const [entry, ...others] = (await recallPage(withEditedRulebook(pitchline, halve))).decisions;
    expect(others).to.deep.equal([]);
    expect(entry).to.deep.include({ reference: 'Pump', rules: ['coupling-power'], today: 'coupling 5016' });
    expect(entry.overloadPercent).to.be.closeTo(61.8, 0.1);
  });

  it('lists a drive whose figure is gone, and judges a retired chain like any other', async () => {
    const edit = (files) => {
      tableIn(files, 'stainlessKt').rows[0][1] = null;
      chainIn(files, 'CHES80').availability = 'retired';
    };
    const { decisions } = await recallPage(withEditedRulebook(pitchline, edit));
    expect(decisions.map(({ overloadPercent }) => overloadPercent)).to.deep.equal([null, null, null]);
  });

  it('lists separately the decisions that it cannot judge', async () => {
    const edit = (files) => {
      const catalog = files['catalog/chains.json'];
      catalog.chains = catalog.chains.filter(({ id }) => id !== 'CHES80');
      files['rules/coupling/inputs.json'].inputs.find(({ field }) => field === 'speed').maximum = 1000;
    };
    const { decisions, unjudged } = await recallPage(withEditedRulebook(pitchline, edit));
    expect(decisions).to.deep.equal([]);
    expect(unjudged[0].message).to.match(/^Today's rules refuse its duty\. speed: /);
    expect(unjudged.slice(1).map(({ message }) => message)).to.deep.equal(
      Array(3).fill('The catalog no longer has CHES80.'),
    );
  });

  it('goes page by page, with its progress, and takes the filters of a search', async () => {
    const parts = withEditedRulebook(pitchline, halveStainless);
    const pages = [];
    for await (const page of recallAll(parts, { limit: 1 })) pages.push([referencesOf(page), page.progressPercent]);
    expect(pages).to.deep.equal([
      [['=Brewery'], 66.6],
      [['Dairy line 4'], 100],
    ]);
    expect(referencesOf(await recallPage(parts, { text: 'DAIRY' }))).to.deep.equal(['Dairy line 4']);
    expect(await errorsOf(recallPage(parts, { accepted: 'perhaps' }))).to.have.keys('accepted');
  });

  it('counts what a draft would add, and says so where time runs out', async () => {
    const { store } = pitchline.decisions;
    const halved = withEditedRulebook(pitchline, halveStainless).revisions.active;
    const count = (active, budgetMs) => countRecalls(store, active, halved, budgetMs);
    expect(await count(pitchline.revisions.active, 60_000)).to.deep.equal({
      recalled: 2,
      unjudged: 0,
      examined: 6,
      complete: true,
    });
    expect(await count(halved, 60_000)).to.include({ recalled: 0, complete: true });
    expect(await count(pitchline.revisions.active, 0)).to.include({ examined: 0, complete: false });
  });

  it('judges the length that was built, and tells a check that was rejected from one that was accepted', async () => {
    // An offset link leaves 0.65 of 1.77 kN, which is less than the 1.243 kN.
    await decideAll(pitchline, [['drive-check', { ...onStainless(0.2, 'Odd length'), links: 101 }]]);
    expect((await recallPage(pitchline)).decisions[0]).to.include({ accepted: false, overloadPercent: 8.063 });
    expect(referencesOf(await recallPage(pitchline, { accepted: true }))).to.deep.equal([]);
  });
});

describe('a recall of what release 1.0.0 decided', () => {
  it("judges every one of its decisions by today's rulebook", async () => {
    const dataFolder = scratchFolder();
    cpSync(join(RELEASED_FOLDER, '..', 'data'), dataFolder, { recursive: true });
    const pitchline = await openPitchline({ dataFolder });
    try {
      const stored = (await pitchline.decisions.search({ limit: 500 })).decisions;
      const overload = (files) => {
        for (const folder of ['drive', 'coupling']) {
          for (const formula of files[`rules/${folder}/capacity.json`].formulas)
            if (formula.fact.startsWith('design')) formula.expression += ' * 1000';
        }
      };
      const page = await recallPage(withEditedRulebook(pitchline, overload));
      expect(page.unjudged).to.deep.equal([]);
      expect(page.decisions.map(({ id }) => id)).to.deep.equal(
        stored.filter(({ product }) => product !== null).map(({ id }) => id),
      );
      // That store lowered the tension of CHE80 to 13 kN and raised the crusher's factor to 1.6, after these two.
      const { decisions } = await recallPage(pitchline, { accepted: true });
      expect(decisions.map(({ result, rules }) => [result, ...rules])).to.deep.equal([
        ['CHE80 on 19/38 teeth', 'starting-tension'],
        ['CHE100 on 22/59 teeth', 'power-rating'],
      ]);
    } finally {
      await pitchline.close();
    }
  });
});

describe('a recall over HTTP and by the command', () => {
  const service = useService();
  const get = (query = '') => service.http.get(`/v1/decisions/recall${query}`).set(AS_MAINTAINER);
  before(async () => {
    await decideAll(service.pitchline);
    await publish(service.pitchline, halveStainless);
  });

  it("needs an auditor's token, and names a wrong parameter", async () => {
    await service.http.get('/v1/decisions/recall').expect(401);
    const { body } = await get('?from=yesterday').accept('text/csv').expect(422);
    expect(body.errors[0].field).to.equal('from');
  });

  it('gives pages, worded in inches on request', async () => {
    const { body } = await get('?limit=1&units=inch').expect(200);
    expect(body.decisions[0].message).to.include('lbf');
    expect(referencesOf((await get(`?before=${body.next}`)).body)).to.deep.equal(['Dairy line 4']);
  });

  it('gives every entry as CSV, in which a reference stays text', async () => {
    const lines = (await get('?limit=1').accept('text/csv').expect(200)).text.trim().split('\r\n');
    expect(lines).to.have.length(3);
    expect(lines[0]).to.include('reference,product,result,accepted,overloadPercent,rules,today');
    expect(lines[1]).to.include(",'=Brewery,");
    expect(lines[2]).to.include(',Dairy line 4,CHES80,').and.to.include(',40.48,working-tension,');
  });

  it('prints the list, or one JSON object', async () => {
    const env = { PITCHLINE_DATA: service.settings.dataFolder };
    const [text, json] = await Promise.all([
      runCommand(['recall'], { env }),
      runCommand(['recall', '--json'], { env }),
    ]);
    expect(text.stdout).to.include('is overloaded by 40.48 %').and.to.include('Recalled: 2 of 6 decisions');
    expect(referencesOf(JSON.parse(json.stdout))).to.deep.equal(['=Brewery', 'Dairy line 4']);
  });
});
