import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { checkDrive, checkRulebook, loadRulebook, selectCoupling, selectDrive } from '../../src/index.js';
import { figuresIn } from '../../src/rulebook/sources/attest.js';
import { runCommand } from '../support/processes.js';
import {
  all,
  chainIn,
  COMPRESSOR,
  draft,
  edited,
  limit,
  nameOf,
  outcomeOf,
  rejectingRules,
  rulebookFolder,
  tableIn,
} from '../support/rulebooks.js';

const CHAINS = 'catalog/chains.json';
const DRIVE = { power: 3, driverSpeed: 1000, load: 'smooth', chain: 'CHE40', smallTeeth: 19, largeTeeth: 38 };
const SLOW = { ...DRIVE, power: 0.2, driverSpeed: 50 };

const check = async (rulebook, duty) => (await checkDrive(duty, { rulebook })).drive;
const topic = (content) => (files) => (files['rules/drive/own.json'] = { title: 'Our own', ...content });
const requiring = (id, ...comparisons) => ({
  id,
  title: id,
  severity: 'reject',
  require: all(...comparisons),
  message: 'It is {actual}, and {limit} is the limit.',
  source: 'pitchline',
});

describe('decision tables', () => {
  const table = (columns, ...rows) => ({ fact: 'shelf', label: 'Shelf', source: 'pitchline', columns, rows });

  it('take the first row that matches, by values, lists, comparisons and limits', async () => {
    const rows = [
      ['heavy', '', 'A'],
      [['smooth', 'moderate'], '≤ lowSpeedLimit', 'B'],
      ['!= moderate', '> 200', 'C'],
      ['', '', 'D'],
    ];
    const rulebook = await edited(topic({ tables: [table(['load', 'chainSpeedMPerMin'], ...rows)] }));
    // 12.7 mm × 19 teeth is 12.07 m/min at 50 r/min, and 241.3 at 1,000.
    const duties = [{ ...SLOW, load: 'heavy' }, SLOW, DRIVE, { ...DRIVE, load: 'moderate' }];
    const shelves = await Promise.all(duties.map(async (duty) => (await check(rulebook, duty)).facts.shelf));
    expect(shelves).to.deep.equal(['A', 'B', 'C', 'D']);
  });

  it('never fall through to a later row when a fact is missing', async () => {
    const rulebook = await edited(
      topic({
        tables: [table(['driverShaftMm'], ['> 30', 1], ['', 2])],
        checks: [requiring('shelved', ['shelf', 'lessThan', 5])],
      }),
    );
    expect(rejectingRules(await check(rulebook, { ...DRIVE, driverShaft: 25 }))).to.deep.equal([]);
    expect(outcomeOf(await check(rulebook, DRIVE), 'shelved')).to.include({ outcome: 'unknown', severity: 'reject' });
  });

  it('move with a named limit, in every rule that shares it', async () => {
    const duty = { ...SLOW, driverSpeed: 186.5 }; // 45 m/min
    const lowered = await edited((files) => (files['rules/drive/capacity.json'].limits[0].value = 40));
    expect((await check(undefined, duty)).facts).to.include({ method: 'low-speed', leastTeeth: 9, advisedTeeth: 12 });
    expect((await check(lowered, duty)).facts).to.include({ method: 'general', leastTeeth: 13, advisedTeeth: 17 });
  });
});

describe('a series like another', () => {
  const plated =
    (series = {}) =>
    (files) => {
      files[CHAINS].series.push({ id: 'plated', title: 'Nickel-plated chain', like: 'steel', factor: 0.8, ...series });
      files[CHAINS].chains.push(
        { id: 'NP40', series: 'plated', like: 'CHE40' },
        { id: 'NP80', series: 'plated', like: 'CHE80' },
      );
    };
  let rulebook;
  before(async () => void (rulebook = await edited(plated())));

  it('carries its share of the rating, by table or formula, and of the tension', async () => {
    // MISUMI prints 4.60 kW for 19 teeth at 1,000 r/min; Tsubaki allows 3.63 kN.
    const { facts } = await check(rulebook, { ...DRIVE, chain: 'NP40' });
    expect([facts.ratedPowerKw, facts.allowableTensionKn]).to.deep.equal([3.68, 2.904]);
    const [derived, like] = await Promise.all(['NP80', 'CHE80'].map((chain) => check(rulebook, { ...DRIVE, chain })));
    expect(derived.facts.ratedPowerKw / like.facts.ratedPowerKw).to.be.closeTo(0.8, 1e-6);
  });

  it('is subject to every rule about the other', async () => {
    expect(rejectingRules(await check(rulebook, { ...DRIVE, chain: 'NP40', canLubricate: false }))).to.deep.equal([
      'needs-lubrication',
    ]);
    expect((await check(rulebook, { ...DRIVE, chain: 'NP40', temperature: 160 })).facts.temperatureFactor).to.equal(
      0.75,
    );
  });

  it('ranks right after the other, and says that its factor is assumed', async () => {
    expect(nameOf((await selectDrive(COMPRESSOR, { rulebook })).recommended)).to.equal('CHE40-1 19/38');
    const { recommended } = await selectDrive({ ...COMPRESSOR, power: 3, series: 'plated' }, { rulebook });
    expect(nameOf(recommended)).to.equal('NP40-1 19/38');
    expect(recommended.caveats.find(({ fact }) => fact === 'strandRatingKw'))
      .to.include({ standing: 'assumed' })
      .and.have.property('message')
      .that.matches(/Nickel-plated chain is taken at 80 ?% of this figure/);
  });

  it('is searched only on request, or never, where the catalog says so', async () => {
    const chainsOf = ({ recommended, alternatives, rejected }) =>
      [recommended, ...alternatives, ...rejected].map((drive) => drive?.chain);
    const onRequest = { rulebook: await edited(plated({ availability: 'on-request' })) };
    expect(chainsOf(await selectDrive({ ...COMPRESSOR, power: 90 }, onRequest))).to.not.include('NP40');
    expect(chainsOf(await selectDrive({ ...COMPRESSOR, series: 'plated' }, onRequest))).to.include('NP40');

    const retired = await edited((files) => (chainIn(files, 'CHE40').availability = 'retired'));
    expect(chainsOf(await selectDrive({ ...COMPRESSOR, series: 'steel' }, { rulebook: retired }))).to.not.include(
      'CHE40',
    );
    expect((await check(retired, DRIVE)).verdict).to.equal('accepted');
  });
});

describe('custom columns', () => {
  const PRICE = { fact: 'price', label: 'Price', type: 'number', unit: 'EUR', source: 'pitchline' };
  const withColumns = (files) => {
    (files[CHAINS].columns ??= []).push(PRICE, {
      fact: 'partNumber',
      label: 'Part number',
      type: 'text',
      source: 'pitchline',
    });
    Object.assign(chainIn(files, 'CHE40'), { price: 12, partNumber: '0040-A' });
    chainIn(files, 'CHE50').price = 30;
    topic({ checks: [requiring('budget', ['price', 'lessThanInclusive', 20])] })(files);
  };

  it('are facts that rules read and answers show, and a blank passes nothing', async () => {
    const rulebook = await edited(withColumns);
    const { recommended, rejected } = await selectDrive(COMPRESSOR, { rulebook });
    expect(recommended.facts).to.include({ chain: 'CHE40', price: 12, partNumber: '0040-A' });
    const budgetMessage = (chain) =>
      rejected.find((drive) => drive.chain === chain).findings.find(({ rule }) => rule === 'budget').message;
    expect(budgetMessage('CHE50')).to.equal('It is 30 EUR, and 20 EUR is the limit.');
    expect(budgetMessage('CHE60')).to.equal(
      'budget cannot be checked: the catalog has nothing under "Price" for this product.',
    );
  });

  it('work for couplings too', async () => {
    const rulebook = await edited((files) => {
      files['catalog/couplings.json'].columns = [PRICE];
      files['catalog/couplings.json'].couplings[0].price = 45;
    });
    expect((await selectCoupling({ power: 0.1, speed: 1000 }, { rulebook })).recommended.facts.price).to.equal(45);
  });

  it('hold values of their type', async () => {
    const { problems } = await checkRulebook(
      await draft((files) => [withColumns(files), (chainIn(files, 'CHE50').price = '30,5')]),
    );
    expect(problems.map(({ place, message }) => `${place} ${message}`)).to.deep.equal([
      'chains[CHE50].price 30,5 has a decimal comma. Write 30.5.',
    ]);
  });
});

describe('the standing of a figure', () => {
  it('is what its source says, throughout the shipped rulebook', async () => {
    const lost = figuresIn(await draft()).filter(({ claimed, source }) => claimed.standing !== source.standing);
    expect(lost.map(({ at }) => `${at.file} ${at.place}`)).to.deep.equal([]);
  });

  it('falls to assumed for an edited limit, cell, tension or rating, and for nothing else', async () => {
    const files = await draft((edit) => {
      limit('wrap-angle', 135)(edit);
      tableIn(edit, 'serviceFactor').rows[0][2] = 1.1;
      chainIn(edit, 'CHE40').allowableTensionKn = 3;
      edit['catalog/ratings/CHE40.json'].rows[10].kw[0] *= 0.99;
      edit['rules/drive/capacity.json'].checks[0].message = 'Other words.';
    });
    const lost = figuresIn(files).filter(({ claimed, source }) => claimed.standing !== source.standing);
    expect(lost.map(({ at }) => at.place)).to.have.members([
      '',
      'chains[CHE40].allowableTensionKn',
      'tables[serviceFactor].rows[smooth, motor or turbine]',
      'checks[wrap-angle]',
    ]);
    const drive = await check((await checkRulebook(files)).rulebook, SLOW);
    expect(outcomeOf(drive, 'wrap-angle').source.standing).to.equal('assumed');
    expect(drive.caveats.find(({ fact }) => fact === 'serviceFactor')).to.include({
      standing: 'assumed',
      message:
        'This row of "Service factor" was edited or added, and has not been compared with the source that it names.',
    });
  });

  it('returns once the figure is attested', async () => {
    const folder = await rulebookFolder();
    const layout = join(folder, 'rules', 'drive', 'layout.json');
    writeFileSync(layout, readFileSync(layout, 'utf8').replace('"value": 120', '"value": 135'));
    const { stdout } = await runCommand(['rulebook', 'attest', folder]);
    expect(stdout).to.match(/layout\.json, line \d+: checks\[wrap-angle\] \(misumi-chain-drive, printed\)\n$/);
    expect(outcomeOf(await check(await loadRulebook(folder), DRIVE), 'wrap-angle').source.standing).to.equal('printed');
  });
});
