import { expect } from 'chai';
import { checkRulebook, couplingOptions, driveOptions, selectDrive } from '../../../src/index.js';
import { exampleRange } from '../../support/example-range.js';
import { all, chainIn, COMPRESSOR, edited, errorsOf, OURS, releasedDraft } from '../../support/rulebooks.js';
import { left, optionOf, ruledOut } from './oracle.js';

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);

describe('the options of an incomplete duty', () => {
  it('lists what is missing, and every value of each choice', async () => {
    const answer = await driveOptions({});
    expect(answer).to.deep.include({ missing: ['power', 'driverSpeed', 'drivenSpeed'], possible: true, release: [] });
    expect(left(answer, 'series')).to.have.members(['steel', 'lube-free', 'stainless', 'british']);
    expect(left(answer, 'chain')).to.include.members(['CHE25', 'CHES100', 'ANSI41', '40B']);
    expect(left(answer, 'strands')).to.deep.equal(range(1, 6));
    expect(left(answer, 'smallTeeth')).to.deep.equal(range(9, 45));
    expect(left(answer, 'largeTeeth')).to.deep.equal(range(9, 120));
    expect(left(answer, 'canLubricate')).to.deep.equal([true, false]);
  });

  for (const [request, missing] of [
    [{ torque: 50, drivenSpeed: 100 }, ['driverSpeed']],
    [{ ...COMPRESSOR, shock: {} }, ['shock.startingTorqueRatio', 'shock.inertiaRatio']],
    [{ pull: 2, driverSpeed: 50, ratio: 2 }, ['beltSpeed']],
    [{ power: 1, motorSpeed: 1450, ratio: 2 }, ['gearboxRatio']],
    [{ ...COMPRESSOR, centerTolerance: 2 }, ['centerDistance']],
  ]) {
    it(`asks for ${missing.join(' and ')} beside ${Object.keys(request).join(', ')}`, async () => {
      expect((await driveOptions(request)).missing).to.deep.equal(missing);
    });
  }

  it("rules out steel for a corrosive environment, in the caller's language", async () => {
    const answer = await driveOptions({ environment: 'corrosive' });
    expect(left(answer, 'series')).to.deep.equal(['stainless']);
    expect(left(answer, 'strands')).to.deep.equal([1]);
    expect(optionOf(answer, 'series', 'steel')).to.include({ rule: 'corrosive-environment' });
    expect(optionOf(answer, 'chain', 'CHE40').message).to.include('needs stainless');
    const thai = await driveOptions({ environment: 'corrosive' }, { lang: 'th' });
    expect(optionOf(thai, 'series', 'steel').message).to.match(/\p{Script=Thai}/u);
    expect(optionOf(thai, 'environment', 'corrosive').title).to.match(/\p{Script=Thai}/u);
  });

  it('uses the speeds before there is a load', async () => {
    // 9 teeth of 6.35 mm at 3,000 r/min run at 171 m/min: past stainless chain's 70, and past 50 for fewer than 13 teeth.
    const answer = await driveOptions({ driverSpeed: 3000, ratio: 2 });
    expect(optionOf(answer, 'series', 'stainless').rule).to.equal('stainless-speed');
    expect(ruledOut(answer, 'smallTeeth')).to.deep.equal(range(9, 12));
  });

  it('keeps a large sprocket within 7 times the small one', async () => {
    const answer = await driveOptions({ smallTeeth: 11 });
    expect(left(answer, 'largeTeeth')).to.deep.equal(range(11, 77));
    expect(optionOf(answer, 'largeTeeth', 78).rule).to.equal('max-ratio');
    expect(optionOf(answer, 'largeTeeth', 10)).to.include({ rule: 'request', code: 'teeth.swapped' });
  });

  it('takes no default for final, and no missing input for absent', async () => {
    const check = (id, when, require) => ({
      id,
      title: id,
      severity: 'reject',
      when,
      require,
      message: 'No.',
      source: OURS,
    });
    const rulebook = await edited((files) => {
      files['rules/drive/site.json'] = {
        title: 'Site',
        source: OURS,
        inputs: [{ field: 'approved', label: 'Approved', type: 'boolean', default: false }],
        checks: [
          check('big', all(['size', 'equal', 240]), all(['approved', 'equal', true])),
          check('shaft', all(['size', 'equal', 200]), all(['driverShaftMm', 'known', true])),
        ],
      };
    });
    expect(ruledOut(await driveOptions({}, { rulebook }), 'chain')).to.deep.equal([]);
    expect(ruledOut(await driveOptions({ approved: false }, { rulebook }), 'chain')).to.include('CHE240');
  });

  it('judges the values of a required choice that is still missing', async () => {
    const rulebook = await edited((files) => {
      for (const path of Object.keys(files)) if (path.startsWith('rules/scenarios/')) delete files[path];
      const inputs = [{ field: 'site', label: 'Site', type: 'choice', values: ['land', 'ship'], required: true }];
      const rule = { id: 'ship', title: 'On ships', severity: 'reject', message: 'It rusts.', source: OURS };
      const checks = [
        { ...rule, when: all(['site', 'equal', 'ship']), require: all(['series', 'equal', 'stainless']) },
      ];
      files['rules/drive/site.json'] = { title: 'Site', source: OURS, inputs, checks };
    });
    const answer = await driveOptions({ ...COMPRESSOR, chain: '40' }, { rulebook });
    expect([answer.missing, left(answer, 'site')]).to.deep.equal([['site'], ['land']]);
  });

  it('never passes a missing figure', async () => {
    const rulebook = await edited((files) => void delete chainIn(files, 'CHE240').pinLengthMm);
    const option = optionOf(await driveOptions({ maxWidth: 900 }, { rulebook }), 'chain', 'CHE240');
    expect(option).to.include({ possible: false, rule: 'max-width', code: 'check.cannot-evaluate' });
  });

  it('rules out the couplings whose hubs cannot take a shaft', async () => {
    // The catalog bores a 6018 to 56 mm, and a 6022 to 71.
    const answer = await couplingOptions({ driverShaft: 60 });
    expect(answer.missing).to.have.members(['power', 'speed']);
    expect(left(answer, 'coupling')[0]).to.equal('6022');
    expect(optionOf(answer, 'coupling', '6018').rule).to.equal('coupling-bore');
  });
});

describe('the options of a complete duty', () => {
  it("judges each value in place of the field's own, and names the nearest miss", async () => {
    const duty = { ...COMPRESSOR, chain: '35', strands: 1, smallTeeth: 19 };
    const answer = await driveOptions(duty);
    expect(answer).to.include({ possible: false, rule: 'power-rating' });
    expect(answer.release).to.have.lengthOf(1);
    expect(optionOf(answer, 'chain', 'CHE40').possible).to.equal(true);
    expect(optionOf(answer, 'chain', 'CHE35').nearest).to.deep.equal({
      chain: 'CHE35',
      strands: 1,
      smallTeeth: 19,
      largeTeeth: 38,
    });
    expect((await selectDrive(duty)).recommended).to.equal(null);
  });

  it('allows the large sprockets within 3 % of the wanted speed', async () => {
    // 1000 × 20 / 39 = 512.8 and 1000 × 20 / 41 = 487.8, against 500 ± 15.
    const answer = await driveOptions({ ...COMPRESSOR, smallTeeth: 20 });
    expect(left(answer, 'largeTeeth')).to.deep.equal([39, 40, 41]);
    expect(optionOf(answer, 'largeTeeth', 42).rule).to.equal('driven-speed');
  });

  it("lists an own range's makers, and no retired chain", async () => {
    const { rulebook } = await checkRulebook(
      await exampleRange((files) => void (chainIn(files, 'AC80').availability = 'retired')),
    );
    const answer = await driveOptions(
      { power: 0.05, driverSpeed: 60, ratio: 2, environment: 'corrosive' },
      { rulebook },
    );
    expect(left(answer, 'maker')).to.deep.equal(['Birch Example']);
    expect(answer.options.chain.map(({ value }) => value)).to.not.include('AC80');
  });

  it('works with a rulebook of release 1.0.0, which cannot fix parts', async () => {
    const { rulebook } = await checkRulebook(await releasedDraft());
    const answer = await driveOptions({ environment: 'corrosive' }, { rulebook });
    expect(left(answer, 'series')).to.deep.equal(['stainless']);
    expect(answer.options).to.not.have.property('chain');
  });
});

describe('choices that conflict', () => {
  const releaseOf = async (request, options?) => (await driveOptions(request, options)).release;

  it('gives up a wish, and never a fact of the duty', async () => {
    expect(await releaseOf({ environment: 'corrosive', series: 'steel' })).to.deep.equal(['series']);
    expect(await releaseOf({ environment: 'corrosive', series: 'steel', chain: '40' })).to.have.members([
      'series',
      'chain',
    ]);
    const tooFast = await driveOptions({ ...COMPRESSOR, environment: 'corrosive' });
    expect(tooFast).to.deep.include({ possible: false, release: [] });
    expect(await releaseOf({ ...COMPRESSOR, canLubricate: false })).to.deep.equal([]);
  });

  it('answers where a selection would refuse two choices together', async () => {
    const answer = await driveOptions({ ...COMPRESSOR, series: 'stainless', chain: '40' });
    expect(answer).to.deep.include({ possible: false, rule: 'request', release: ['series'] });
    expect(left(answer, 'series')).to.deep.equal(['steel']);
  });

  it("names one of a maintainer's choices that exclude each other, with no code for them", async () => {
    const rulebook = await edited((files) => {
      files['rules/drive/site.json'] = {
        title: 'Site',
        source: OURS,
        inputs: [
          { field: 'finish', label: 'Finish', type: 'choice', values: ['plain', 'zinc'], default: 'plain' },
          { field: 'food', label: 'Touches food', type: 'boolean', default: false },
        ],
        checks: [
          {
            ...{
              id: 'no-zinc',
              title: 'No zinc',
              severity: 'reject',
              message: 'Zinc must not touch food.',
              source: OURS,
            },
            when: all(['food', 'equal', true]),
            require: all(['finish', 'notEqual', 'zinc']),
          },
        ],
      };
    });
    const option = optionOf(await driveOptions({ food: true }, { rulebook }), 'finish', 'zinc');
    expect(option).to.include({ possible: false, rule: 'no-zinc', message: 'Zinc must not touch food.' });
    expect(await releaseOf({ ...COMPRESSOR, food: true, finish: 'zinc', strands: 1 }, { rulebook })).to.deep.equal([
      'finish',
    ]);
  });

  it('releases a coupling size that is too small', async () => {
    expect((await couplingOptions({ driverShaft: 60, coupling: '5018' })).release).to.deep.equal(['coupling']);
  });

  for (const [request, field] of [
    [{ powr: 1 }, 'powr'],
    [{ power: 'lots' }, 'power'],
    [{ series: 'wooden' }, 'series'],
    [{ chain: 'CHE999', environment: 'corrosive' }, 'chain'],
    [{ driverSpeed: 1000, drivenSpeed: 100, ratio: 2 }, 'ratio'],
    [{ ...COMPRESSOR, minDriverSpeed: 2000 }, 'minDriverSpeed'],
  ]) {
    it(`still refuses ${JSON.stringify(request)}`, async () => {
      expect(await errorsOf(driveOptions(request))).to.have.keys(field);
    });
  }
});
