import { expect } from 'chai';
import { checkDrive, explainDrive, selectCoupling, selectDrive, whyNot } from '../../src/index.js';
import { englishIn, metricUnitsIn } from '../support/messages.js';
import { runCommand } from '../support/processes.js';
import { chainIn, COMPRESSOR, edited, errorsOf, nameOf, rejectingRules, TIGHT_SPACE } from '../support/rulebooks.js';
import { scratchFolder, useService } from '../support/service.js';

/** The compressor's 3.7 kW with its service factor of 1.2. */
const DESIGN_POWER_KW = 4.44;
const COUPLING_DUTY = { power: 11, speed: 1450, driverShaft: 42 };
const JAMMING = { power: 5, driverSpeed: 1450, ratio: 2, cases: [{ label: 'Jam', torque: 400, driverSpeed: 100 }] };

const ask = async (duty, asked, options?) => whyNot(await selectDrive(duty, options), asked, options);
const rulesOf = ({ reasons }) => reasons.map(({ rule }) => rule);
const codesOf = ({ reasons }) => reasons.map(({ code }) => code);

describe('why not another chain', () => {
  it('shows an overloaded chain on the most teeth that are usual, with one reason', async () => {
    const answer = await ask(COMPRESSOR, { chain: 'No. 25' });
    expect([answer.outcome, nameOf(answer.drive), nameOf(answer.instead)]).to.deep.equal([
      'rejected',
      'CHE25-1 25/50',
      'CHE40-1 19/38',
    ]);
    expect(rejectingRules(answer.drive)).to.deep.equal(['power-rating', 'top-tension']);
    expect(rulesOf(answer)).to.deep.equal(['power-rating']);
    expect(answer.reasons[0]).to.include({
      actual: answer.drive.facts.ratedPowerKw,
      limit: DESIGN_POWER_KW,
      unit: 'kW',
    });
    expect(answer.withMoreStrands.code).to.equal('why-not.rank.strands');
  });

  it('gives both sides where few teeth are too weak and more do not fit', async () => {
    const { reasons, drive } = await ask(TIGHT_SPACE, { chain: '40-3' });
    const envelope = reasons.find(({ rule }) => rule === 'envelope');
    expect(reasons[0].rule).to.equal('power-rating');
    expect(envelope.limit).to.equal(TIGHT_SPACE.maxEnvelope);
    expect(envelope.drive.smallTeeth).to.be.above(drive.smallTeeth);
  });

  it('names a root cause alone', async () => {
    const answer = await ask({ ...COMPRESSOR, environment: 'corrosive' }, { chain: 25 });
    expect(rulesOf(answer)).to.deep.equal(['corrosive-environment']);
  });

  it('gives reasons that a check of the same drive gives too', async () => {
    for (const chain of ['25', '35', '40', '60', '80', '120', 'CHES50', 'CHEM50']) {
      const answer = await ask(TIGHT_SPACE, { chain });
      expect(answer.reasons).to.have.lengthOf.within(1, 3);
      for (const { rule, actual, drive = answer.drive } of answer.reasons.filter(({ kind }) => kind === 'reject')) {
        const { strands, smallTeeth, largeTeeth } = drive;
        const { findings } = await explainDrive(TIGHT_SPACE, { chain, strands, smallTeeth, largeTeeth });
        expect(findings.find((finding) => finding.rule === rule).actual, `${chain} ${rule}`).to.equal(actual);
      }
    }
  });

  it('says that a larger chain passes, and that the smaller pitch decided', async () => {
    const answer = await ask(COMPRESSOR, { chain: '50' });
    expect(answer.outcome).to.equal('ranked-lower');
    expect(answer.reasons).to.have.length(1);
    expect(answer.reasons[0]).to.include({ rule: 'ranking', actual: 15.875, limit: 12.7, unit: 'mm' });
  });

  it('says why a chain needs unusual sprockets, and which warning they cost it', async () => {
    const answer = await ask(COMPRESSOR, { chain: '35' });
    expect(answer.outcome).to.equal('ranked-lower');
    expect(rulesOf(answer)).to.deep.equal(['power-rating', 'ranking', 'many-teeth']);
    expect(nameOf(answer.reasons[0].drive)).to.equal('CHE35-1 25/50');
  });

  it("words a firm's own criterion in the general way", async () => {
    const rulebook = await edited((files) =>
      files['rules/drive/search.json'].ranking.accepted.splice(4, 0, { fact: 'massKgPerM', prefer: 'lower' }),
    );
    expect(codesOf(await ask(COMPRESSOR, { chain: '60' }, { rulebook }))).to.deep.equal(['ranking.lower']);
  });

  it('takes named strands and teeth', async () => {
    expect(codesOf(await ask(COMPRESSOR, { chain: '40-2' }))).to.deep.equal(['why-not.rank.strands']);
    const { drive, reasons } = await ask(COMPRESSOR, { smallTeeth: 11 });
    expect(nameOf(drive)).to.equal('CHE40-1 11/22');
    // The CHE40 table has 2.55 kW for 11 teeth at 1000 r/min.
    expect(reasons[0]).to.include({ actual: 2.55, limit: DESIGN_POWER_KW });
  });

  it('says of the recommended chain that it is, and why it has so many strands', async () => {
    const answer = await ask(TIGHT_SPACE, { chain: '50' });
    expect([answer.outcome, nameOf(answer.drive)]).to.deep.equal(['recommended', 'CHE50-3 13/52']);
    expect(answer.reasons[1].drive.strands).to.equal(2);
  });

  it('says why the search left a chain out', async () => {
    const rulebook = await edited((files) => void (chainIn(files, 'CHE240').availability = 'retired'));
    const slow = { power: 0.1, driverSpeed: 50, ratio: 2 };
    const lastCode = async (...args: Parameters<typeof ask>) => codesOf(await ask(...args)).at(-1);
    expect(await lastCode(COMPRESSOR, { chain: '08B' })).to.equal('why-not.on-request');
    expect(await lastCode({ ...slow, series: 'stainless' }, { chain: '50' })).to.equal('why-not.other-series');
    expect(await lastCode({ ...COMPRESSOR, chain: '50' }, { chain: '40' })).to.equal('why-not.fixed-product');
    expect(await lastCode({ ...COMPRESSOR, smallTeeth: 21 }, { smallTeeth: 19 })).to.equal('why-not.fixed-part');
    expect(await lastCode(slow, { chain: '240' }, { rulebook })).to.equal('why-not.retired');
  });

  it('offers nothing where nothing fits', async () => {
    const duty = { ...COMPRESSOR, ratio: 12 };
    const answer = await ask(duty, { chain: '50' });
    expect(answer.instead).to.equal(null);
    expect(answer.reasons[0]).to.include({ rule: 'max-ratio', actual: 12, limit: 7 });
    expect(answer.remedies).to.not.have.length(0);
    expect(await errorsOf(ask(duty, {}))).to.have.keys('chain');
  });

  it('names the load case that rejects', async () => {
    const { reasons } = await ask(JAMMING, { chain: '40', strands: 1 });
    expect(reasons[0].at).to.equal('Jam');
  });

  it('answers for a check, about its own drive at its own length and about another', async () => {
    const check = await checkDrive({ ...COMPRESSOR, chain: '35', smallTeeth: 17, largeTeeth: 34, links: 90 });
    const [own, other] = [await whyNot(check, {}), await whyNot(check, { chain: '40' })];
    expect([own.outcome, own.drive.facts.links, own.instead, rulesOf(own)]).to.deep.equal([
      'rejected',
      90,
      null,
      ['power-rating'],
    ]);
    expect([other.outcome, nameOf(other.drive)]).to.deep.equal(['accepted', 'CHE40-1 19/38']);
  });

  it('answers for a coupling', async () => {
    const decision = await selectCoupling(COUPLING_DUTY);
    const small = await whyNot(decision, { coupling: '4012' });
    expect(rulesOf(small)).to.deep.equal(['coupling-power', 'coupling-bore']);
    expect(small.reasons[1]).to.include({ actual: 42, limit: 22, unit: 'mm' });
    expect(codesOf(await whyNot(decision, { coupling: '8018' }))).to.deep.equal(['why-not.rank.size']);
    expect(await errorsOf(whyNot(decision, { chain: '50' }))).to.have.keys('chain');
  });

  it('refuses strands that the chain does not come with', async () => {
    expect(await errorsOf(ask(COMPRESSOR, { strands: 12 }))).to.have.keys('strands');
  });

  for (const lang of ['zh-Hant', 'zh-Hans', 'th']) {
    it(`has no English and no metric unit in ${lang} with inch units`, async () => {
      for (const [duty, chain] of [
        [COMPRESSOR, '35'],
        [COMPRESSOR, '50'],
        [TIGHT_SPACE, '40'],
        [JAMMING, '10B'],
      ] as const) {
        const answer = await ask(duty, { chain }, { lang, units: 'inch' });
        expect([...englishIn(answer), ...metricUnitsIn(answer)]).to.deep.equal([]);
      }
    });
  }
});

describe('GET /v1/decisions/{id}/why-not', () => {
  const service = useService({ firm: 'Acme & Sons' });

  it("answers by the decision's own revision, under the firm's name", async () => {
    const { body: decision } = await service.http.post('/v1/drives/select').send(COMPRESSOR);
    const { body } = await service.http.get(`/v1/decisions/${decision.id}/why-not?chain=50-2`).expect(200);
    expect(body).to.deep.include({ firm: 'Acme & Sons', revision: decision.revision, instead: decision.recommended });
    expect(body.drive).to.include({ chain: 'CHE50', strands: 2 });
    await service.http.get(`/v1/decisions/${decision.id}/why-not?chain=51`).expect(422);
    await service.http.get(`/v1/decisions/${crypto.randomUUID()}/why-not?chain=50`).expect(404);
  });
});

describe('pitchline why-not', () => {
  it('prints the reasons, what was offered and the duty', async () => {
    const env = { PITCHLINE_DATA: scratchFolder(), PITCHLINE_FIRM: 'Acme & Sons' };
    const { id } = JSON.parse((await runCommand(['select', JSON.stringify(COMPRESSOR), '--json'], { env })).stdout);
    const { stdout } = await runCommand(['why-not', id, '--chain', '25'], { env });
    expect(stdout).to.match(/^Acme & Sons\n\nNot suitable for this duty: CHE25 on 25\/50 teeth\./);
    expect(stdout).to.match(/1\. .* needs 4\.44 kW.*\[power-rating\]/);
    expect(stdout).to.match(/Offered in its place\n {2}CHE40 on 19\/38 teeth/);
    const thai = await runCommand(['why-not', id, '--chain', '25', '--lang', 'th', '--units', 'inch'], { env });
    expect([...englishIn(thai.stdout.split('\n')), ...metricUnitsIn(thai.stdout)]).to.deep.equal([]);
  });
});
