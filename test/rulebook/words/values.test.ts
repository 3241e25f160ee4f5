import { expect } from 'chai';
import fc from 'fast-check';
import { readChainName } from '../../../src/common/quantities/read-chain-name.js';
import { readRequest } from '../../../src/selection/read-request.js';
import { withoutCodes } from '../../support/messages.js';
import { shipped } from './readers.js';

const { rulebook, fields, read, valueOf, errorOf } = shipped;

/** Each row is an expected value, then the ways to type it. */
function reads(field, rows, kind = 'drive') {
  for (const [expected, ...forms] of rows) {
    it(`reads ${field} ${expected} from ${forms.join(', ')}`, () => {
      for (const typed of forms) expect(valueOf(field, typed, kind), typed).to.equal(expected);
    });
  }
}

function refuses(field, rows, kind = 'drive') {
  for (const [words, ...forms] of rows) {
    it(`refuses ${forms.join(', ')} as ${field} with "${words}"`, () => {
      for (const typed of forms) expect(errorOf(field, typed, kind), typed).to.include(words);
    });
  }
}

describe('words for machines', () => {
  reads('machine', [
    ['crusher', 'Jaw crushers', 'Symons cone crusher', 'Backenbrecher', '颚式破碎机', 'クラッシャー', 'เครื่องโม่หิน'],
    ['compressor', 'screw compressors', 'Schraubenkompressor', '空压机', 'ｴｱｺﾝﾌﾟﾚｯｻ', 'ปั๊มลม', 'Roots blower'],
    ['centrifugal pump', 'centrifugal water pump', 'Pump, centrifugal', 'Kreiselpumpen', '離心式幫浦', 'ปั๊มหอยโข่ง'],
    ['steady belt conveyor', 'belt conveyor (uniformly loaded)', 'Foerderband, gleichmaessig belastet'],
    ['fluctuating conveyor', 'non-uniform conveyor', 'fluctuating chain conveyor'],
    ['bucket elevator', 'Bucket elevators', '斗式提升机'],
    ['machine tool', 'drill press'],
    ['fan', 'Cooling fan 2', 'Lüfter'],
  ]);
  refuses('machine', [
    [
      'fluctuating conveyor (moderate load), steady belt conveyor (smooth load)',
      'conveyors',
      'Heavy Conveyor',
      '輸送帶',
    ],
    ['reciprocating pump (moderate load) or centrifugal pump (smooth load)', 'slurry pump', 'ポンプ'],
    ['could mean crusher (heavy load)', 'crusher conveyor', 'crusher fan'],
    ['lifting', 'chain hoist', 'crusher crane', 'elevator', 'Hubwerk', '捲揚機', 'ホイスト', 'รอกโซ่'],
    ['give load instead', 'snowblower', 'snow blower', 'heavy fan', 'express', 'not steady conveyor', 'not a crusher'],
    ['Did you mean "compressor"?', 'compresor'],
  ]);

  it('hints at no machine that is merely alike', () => {
    for (const typed of ['fin', 'fanning drum', 'generator of shocks', 'unsteady agitator', 'snow blower']) {
      expect(errorOf('machine', typed), typed).to.not.match(/Did you mean|smooth load/);
    }
  });

  it('adds a note when it ignores unknown words', () => {
    expect(withoutCodes(read('machine', 'Symons crusher').notes)).to.deep.equal([
      { field: 'machine', value: 'crusher', message: '"Symons crusher" is taken as crusher (heavy load).' },
    ]);
  });
});

describe('words for loads and surroundings', () => {
  reads('load', [
    ['smooth', 'Uniform load', 'no shock', 'stoßfrei', '平稳', '平滑な伝動', 'สม่ำเสมอ'],
    [
      'moderate',
      'Medium',
      'light shock',
      'non-uniform',
      'leichte Stöße',
      '轻微冲击',
      '多少の衝撃を伴う伝動',
      'ไม่สม่ำเสมอ',
    ],
    ['heavy', 'heavy duty', 'severe impact', 'starke Stöße', '較大衝擊', '大きな衝撃', 'กระแทกรุนแรง'],
  ]);
  refuses('load', [
    ['could mean heavy', 'shock', 'steady with shocks', '衝擊'],
    ['could mean moderate or heavy', 'moderate, heavy'],
    ['is not one of the choices. Use', 'not smooth', 'unsmooth', 'smooth but sticks', 'M'],
  ]);
  reads('environment', [['corrosive', 'Washdown', 'acid fumes', '腐蚀性']]);
  refuses('environment', [['could mean corrosive', 'wet', 'outdoors']]);
  reads('canLubricate', [
    [true, '✓', '可', 'あり', 'ได้', 'oil bath'],
    [false, 'None', '×', '无', '不可', 'ไม่ได้', 'run dry'],
  ]);
  refuses('canLubricate', [['neither yes nor no', 'x', '△', 'OK?', '-']]);
});

describe('words for prime movers', () => {
  reads('primeMover', [
    ['motor', '3-phase induction motor', 'Drehstrommotor', '三相异步电动机', 'ギヤードモーター', 'มอเตอร์ไฟฟ้า'],
    ['engine', 'diesel motor', 'Honda engine', 'V8 petrol', 'engine without fluid coupling', 'Dieselmotor', '柴油機'],
    ['engine-fluid-drive', 'diesel engine with fluid coupling', '内燃机带液力耦合器'],
    ['turbine', 'gas turbine'],
  ]);
  refuses('primeMover', [['could mean engine', '6 cylinder motor', 'diesel electric']]);
  reads(
    'primeMover',
    [
      ['small-petrol-engine', 'Petrol engine', 'gasoline', '2 cylinder petrol engine', '2-4 cylinder petrol', '汽油機'],
      ['petrol-engine', 'petrol-engine', '6-cylinder gasoline engine', 'Vierzylinder-Ottomotor'],
      ['diesel-engine', '6 cylinder diesel engine'],
    ],
    'coupling',
  );
  refuses('primeMover', [['could mean diesel-engine', 'engine', '6 cylinder engine']], 'coupling');

  it('says how it took an engine whose cylinders are left open, where they matter', () => {
    expect(read('primeMover', 'gasoline', 'coupling').notes[0].message).to.include('fewer than four cylinders');
    expect(read('primeMover', 'gasoline').notes).to.deep.equal([]);
  });
});

describe('the shipped words', () => {
  const files = rulebook.catalog.wordFiles();
  const rows = files.flatMap(({ values = [] }) => values);

  it('each read as their row says', () => {
    for (const { field, value, orElse, words, with: partners = [''] } of rows) {
      for (const [kind, list] of Object.entries(fields)) {
        const { values = [true, false] } = list.find((declared) => declared.field === field) ?? { values: [] };
        const expected = [value, orElse].find((choice) => values.includes(choice));
        const phrases = [
          ...words.map((word) => `${word} ${partners[0]}`),
          ...partners.map((partner) => `${words[0]} ${partner}`),
        ];
        for (const typed of expected === undefined ? [] : phrases) {
          expect(valueOf(field, typed.trim(), kind), typed).to.equal(expected);
        }
      }
    }
  });

  it('never give less than a heavy load where one of several words is heavy', () => {
    const isHeavy = ({ value }) => (rulebook.catalog.loadOf.get(value) ?? value) === 'heavy';
    for (const field of ['load', 'machine']) {
      const fieldRows = rows.filter((row) => row.field === field && !row.with);
      const any = fc.constantFrom(...fieldRows.flatMap(({ words }) => words), 'heavy', 'big', 'not');
      const heavy = fc.constantFrom(...fieldRows.filter(isHeavy).flatMap(({ words }) => words));
      const property = fc.property(heavy, any, fc.boolean(), (heavyWord, other, first) => {
        const value = valueOf(field, first ? `${heavyWord} ${other}` : `${other} ${heavyWord}`);
        return value === undefined || isHeavy({ value });
      });
      fc.assert(property, { seed: 10, numRuns: 1000 });
    }
  });

  it('answer any text with a value or an error', () => {
    const texts = fc.string({ unit: fc.constantFrom(...'19 -./x×%±~(Ø)"=Tp齒ーั\u200b'), maxLength: 14 });
    const property = fc.property(fc.constantFrom(...fields.drive), texts, ({ field }, typed) => {
      const { given, errors } = read(field, typed);
      expect(Object.keys(given).length > 0 || errors.length > 0).to.equal(true);
      for (const value of Object.values(given)) expect(value).to.not.be.NaN;
    });
    fc.assert(property, { seed: 10, numRuns: 2000 });
  });
});

describe('words around numbers', () => {
  reads('power', [[29.828, '40-hp', '40 马力', '40 แรงม้า']]);
  reads('torque', [[98.0665, '10 公斤·米', '10 กก.ม.']]);
  reads('driverSpeed', [[1450, '1450 轉/分鐘', '1450 รอบต่อนาที', 'n1 = 1450', '1450 об/хв']]);
  reads('smallTeeth', [[19, '19T', '19-tooth', 'z1 = 19', 'Z19', '19 Zähne', '19齒', '19丁', '19 ฟัน']]);
  refuses('smallTeeth', [
    ['cannot be read', '19/38T', '19T 38T', '19T?'],
    ['above zero', '-19T'],
  ]);
  reads('strands', [[2, 'Duplex', 'double strand', '2 strands', '2-fach', '双排', '2列', 'สองแถว']]);
  reads('links', [[104, '104 links', '104節', '104 ข้อ']]);
  reads('shock.startingTorqueRatio', [[2.5, '2.5×', 'x2.5', '250 %', '2,5-fach', '2.5倍']]);
  reads('efficiency', [[0.95, '95 %']]);
  reads('driverShaft', [[31.75, 'Ø31.75', 'φ31.75mm', '1-1/4" dia']]);
  refuses('driverShaft', [['not a known unit', '2 dia']]);
  reads('centerTolerance', [[0.5, '±0.5 mm', '+/- 0.5']]);
  reads('temperature', [[-20, '零下20度', 'minus 4 °F']]);
  reads('requiredLife', [[40000, '40,000 hours', '40000 Std.']]);
  refuses('requiredLife', [
    ['40 or 40000', '40.000 h'],
    ['hours', '5 years', '16 h/day'],
  ]);
  // 1 lbf is 4.4482216152605 N, and 100 ft/min are 0.508 m/s.
  reads('pull', [[4.44822161526, '1,000 lbf', '4448.22161526 N']]);
  reads('beltSpeed', [[0.508, '100 fpm', '30.48 米/分']]);

  it('takes centers in pitches, also by a heading', () => {
    expect(read('centerDistance', '30 pitches').given).to.deep.equal({ centerPitches: 30 });
    expect(read('centerDistance', 30, 'drive', { centerDistance: 'pitches' }).given).to.deep.equal({
      centerPitches: 30,
    });
    const { errors } = readRequest({ centerDistance: '30 pitches', centerPitches: 40 }, fields.drive);
    expect(errors.map(({ field }) => field)).to.deep.equal(['centerPitches']);
  });

  it('applies a heading in % to bare numbers only', () => {
    const field = 'shock.startingTorqueRatio';
    const under = (typed) => read(field, typed, 'drive', { [field]: '%' }).given[field];
    expect([250, '250', '250%', '2.5×'].map(under)).to.deep.equal([2.5, 2.5, 2.5, 2.5]);
  });

  it('takes a range of driven speeds as a speed with its tolerance', () => {
    const forms = ['190 to 210 rpm', '190–210', '190 rpm - 210 rpm', '200 ± 5 %', '200±10 rpm', '190 bis 210 U/min'];
    for (const typed of [...forms, 'between 190 and 210', '190至210轉/分', '190〜210', '190 ถึง 210']) {
      expect(read('drivenSpeed', typed).given, typed).to.deep.equal({ drivenSpeed: 200, speedTolerance: 5 });
    }
    const tolerance = (speedTolerance) =>
      readRequest({ drivenSpeed: '190-210', speedTolerance }, fields.drive).given.speedTolerance;
    expect([2, 8].map(tolerance)).to.deep.equal([2, 5]);
  });
  refuses('drivenSpeed', [
    ['is a range', '210-190', '190 or 210'],
    ['speedTolerance does not allow', '10 to 100'],
  ]);
  refuses('driverSpeed', [['is a range', '1400 to 1500']]);
});

describe('words around the name of a chain', () => {
  const name = (typed) => readChainName(typed, rulebook.catalog.naming);

  it('reads the chain and its strands', () => {
    const rows = [
      [{ chain: 'CHE60' }, 'No. 60 roller chain', '60号链条', 'โซ่เบอร์ 60'],
      [{ chain: 'CHE60', strands: 2 }, 'duplex 60', 'ANSI 60 double strand', '60 2 strand', '双排60'],
      [{ chain: '16B', strands: 3 }, '16B triplex', 'Rollenkette DIN 8187 16B-3', 'BS 16B-3'],
      [{ chain: 'CHES40' }, '40 stainless'],
    ];
    for (const [value, ...forms] of rows)
      for (const typed of forms) expect(name(typed), typed).to.deep.equal({ value });
  });

  it('answers a pitch with the chains that have it', () => {
    for (const typed of ['3/4"', '19.05 mm', '3/4 inch pitch', '3/4 x 7/16']) {
      expect(name(typed).error.message, typed).to.include('is a pitch').and.include('CHE60').and.include('12B');
    }
  });

  it('does not mistake a similar name for a catalog chain', () => {
    for (const typed of [
      'BS 40',
      '40 double pitch',
      'C2040',
      '60H',
      '428H chain',
      '50-2 triplex',
      'heavy 60',
      '40 2',
    ]) {
      expect(name(typed), typed).to.have.property('error');
    }
  });
});
