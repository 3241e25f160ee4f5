import { expect } from 'chai';
import { checkDrive, selectCoupling, selectDrive } from '../../src/index.js';
import { englishIn } from '../support/messages.js';
import { runCommand } from '../support/processes.js';
import { addPlatedChain, all, chainIn, COMPRESSOR, edited, nameOf, OURS, TIGHT_SPACE } from '../support/rulebooks.js';
import { scratchFolder, useService } from '../support/service.js';

const CUSTOMER = { answer: 'customer' } as const;
const foldedIn = ({ assumptions }) => assumptions.filter(({ matters }) => !matters).map(({ field }) => field);

describe('the defaults that matter to a customer', () => {
  it('folds the load class only where a service factor stands in its place', async () => {
    const { serviceFactor, ...withoutFactor } = COMPRESSOR;
    expect(foldedIn(await selectDrive(COMPRESSOR, CUSTOMER))).to.include.members(['load', 'primeMover', 'inclination']);
    expect(foldedIn(await selectDrive(withoutFactor, CUSTOMER))).to.not.include('load');
  });

  it('never folds what could call for another series, a missing shaft, or a reading of a word', async () => {
    const answer = await selectDrive({ ...COMPRESSOR, primeMover: 'diesel' }, CUSTOMER);
    const shown = answer.assumptions.filter(({ matters }) => matters).map(({ field }) => field);
    expect(shown).to.include.members(['temperature', 'environment', 'canLubricate', 'driverShaft', 'primeMover']);
  });

  it('folds only defaults with whose other values a selection picks the same drive', async () => {
    const others = {
      load: ['smooth', 'heavy'],
      primeMover: ['turbine', 'engine'],
      pulsating: [true],
      stockSprockets: [true],
      allowOffsetLink: [true],
      speedTolerance: [0.5, 10],
      inclination: [45, 80],
    };
    for (const duty of [COMPRESSOR, TIGHT_SPACE, { power: 15, driverSpeed: 100, ratio: 2.7, driverShaft: 70 }]) {
      const answer = await selectDrive(duty, CUSTOMER);
      expect(foldedIn(answer)).to.not.have.length(0);
      for (const field of foldedIn(answer))
        for (const value of others[field])
          expect(nameOf((await selectDrive({ ...duty, [field]: value })).recommended)).to.equal(
            nameOf(answer.recommended),
          );
    }
  });

  it("finds a band in the middle of a number's range from a firm's own rule", async () => {
    const rulebook = await edited((files) =>
      files['rules/drive/layout.json'].checks.push({
        id: 'slope',
        title: 'Slope',
        severity: 'reject',
        when: all(['inclinationDeg', 'greaterThan', 11], ['inclinationDeg', 'lessThan', 12]),
        require: all(['pitchMm', 'greaterThan', 13]),
        message: 'Too small for this slope.',
        source: OURS,
      }),
    );
    expect(foldedIn(await selectDrive(COMPRESSOR, { ...CUSTOMER, rulebook }))).to.not.include('inclination');
  });

  it('goes by the verdict of a check, and by the size of a coupling', async () => {
    const drive = { power: 3.7, driverSpeed: 1000, smallTeeth: 21, largeTeeth: 42 };
    expect(foldedIn(await checkDrive({ ...drive, chain: '40' }, CUSTOMER))).to.not.include('load');
    expect(foldedIn(await checkDrive({ ...drive, chain: '60' }, CUSTOMER))).to.include('load');
    const duty = { power: 11, speed: 1450 };
    expect(foldedIn(await selectCoupling(duty, CUSTOMER))).to.not.include('load');
    expect(foldedIn(await selectCoupling({ ...duty, driverShaft: 60 }, CUSTOMER))).to.include('load');
  });

  describe('over HTTP', () => {
    const service = useService();

    it('adds `matters` on request, to a new and to a stored decision, and logs none', async () => {
      const { body: marked } = await service.http.post('/v1/drives/select?answer=customer').send(COMPRESSOR);
      const { body: logged } = await service.http.get(`/v1/decisions/${marked.id}`);
      expect(foldedIn(marked)).to.include('load');
      expect({ ...marked, assumptions: marked.assumptions.map(({ matters, ...made }) => made) }).to.deep.equal(logged);
      await service.http.get(`/v1/decisions/${marked.id}?answer=customer`).expect(200, marked);
    });
  });

  it('prints those alone, and the short caveats, with --for-customer', async () => {
    const env = { PITCHLINE_DATA: scratchFolder() };
    const args = ['select', JSON.stringify({ ...COMPRESSOR, chain: '50' }), '--trial'];
    const [quiet, whole] = [await runCommand([...args, '--for-customer'], { env }), await runCommand(args, { env })];
    expect(quiet.stdout)
      .to.include('Temperature: 20 °C is assumed.')
      .and.not.match(/0° is assumed|classic ANSI formula/);
    expect(whole.stdout)
      .to.match(/0° is assumed/)
      .and.match(/classic ANSI formula/);
  });
});

describe('caveats', () => {
  const caveatsOf = async (duty, options?) =>
    (await selectDrive({ ...COMPRESSOR, ...duty }, options)).recommended.caveats;

  it('have the code of their source, and its short form beside the note', async () => {
    const caveat = (await caveatsOf({ chain: '10B' })).find(({ code }) => code === 'source.note.british-rating');
    expect(caveat.message).to.match(/^No standard's rating for British chain is at hand\./);
    expect(caveat.short).to.equal(
      "The power rating is an estimate from Renold's chart, and is not the maker's own figure.",
    );
  });

  it('lose the short form with the standing, once the figure is edited', async () => {
    const rulebook = await edited((files) => void (chainIn(files, 'CHE50').ratingFormula.fatigueConstant *= 0.99));
    const [caveat] = await caveatsOf({ chain: '50' }, { rulebook });
    expect(caveat).to.include({ code: 'caveat.not-compared', standing: 'assumed' }).and.not.have.property('short');
    expect(caveat.message).to.match(/^The entry for the rating formula of CHE50 was edited or added/);
    expect(englishIn(await caveatsOf({ chain: '50' }, { rulebook, lang: 'th' }))).to.deep.equal([]);
  });

  it("keep a series' factor in the short form", async () => {
    const rulebook = await edited(addPlatedChain);
    const caveats = await caveatsOf({ chain: 'NP40', power: 0.1, driverSpeed: 50 }, { rulebook });
    expect(caveats.find(({ fact }) => fact === 'strandAllowableKn').short).to.match(
      /may be lower\. .* 80 % of this figure\.$/,
    );
  });
});
