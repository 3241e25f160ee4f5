import { expect } from 'chai';
import { checkUnit, readQuantity } from '../../../src/common/quantities/read-quantity.js';

/** Each row is an expected value, then the ways to type it. */
function reads(unit, rows, options = {}) {
  for (const [expected, ...forms] of rows) {
    it(`reads ${expected} ${unit} from ${forms.map((form) => JSON.stringify(form)).join(', ')}`, () => {
      for (const typed of forms) expect(readQuantity(typed, unit, options), typed).to.deep.equal({ value: expected });
    });
  }
}

/** Each row is a part of the expected sentence, then the values that get it. */
function refuses(unit, rows, options = {}) {
  for (const [words, ...forms] of rows) {
    it(`refuses ${forms.map((form) => JSON.stringify(form)).join(', ')} in "${unit}" with "${words}"`, () => {
      for (const typed of forms) {
        expect(readQuantity(typed, unit, options), JSON.stringify(typed))
          .to.have.nested.property('error.message')
          .include(words);
      }
    });
  }
}

describe('readQuantity', () => {
  describe('power', () => {
    reads('kW', [
      [3.7, 3.7, '3.7', '3.7kW', '3,7 kW', '3700 W', '3,700 W', '３．７ｋＷ', ' 3.7\u00a0KW ', '3.7㎾', '3.7 (kW)'],
      [3.7, '๓.๗ kW', '٣٫٧', '۳.۷', '\u200f3.7 kilowatts', '3.700 kW', '0.0037 MW', '3700000 mW', '3,7 кВт'],
      [7.457, '10 HP', '10hp', '10 h.p.', '10 horsepower'],
      [3.6775, '5 PS', '5 cv'],
      [0.37285, '1/2 hp', '½ hp', '.5 hp', '1 / 2 HP', '1⁄2hp'],
      [1.11855, '1½ hp', '1 ½ hp', '1-1/2 hp', '1¹⁄₂ hp'],
      [0.75, '0,750 kW', '¾ kW'],
      [0.559275, '3/4 hp'],
      [1500.5, '1,500.5 kW', '1.500,5 kW', '1 500,5', "1'500.5", '1500,500'],
      [-1, -1],
    ]);
    refuses('kW', [
      ['1.5 or 1500', '1,500 kW', '1,500', '1,500 hp'],
      ['Write 1.2340 or 1234', '1,234 kW'],
      ['3.7 or 3700', '3.700 W'],
      ['a length, not a power', '3.7 mm', '3.7"'],
      ['a torque, not a power', '35 Nm'],
      ['MW or mW', '2 mw', '2 Mw'],
      ['not a known unit', '5 kVA', '5 kWh', '5 kW approx', '3.7 kW 4P'],
      ['lost its space', '11/2 hp'],
      ['choice of two values', '4/6 kW', '4/6', '3/4', '1/2 kW', '4/6 hp', '3/2 hp', '2/3 PS'],
    ]);
  });

  describe('torque', () => {
    reads('N·m', [
      [35, '35 Nm', '35 N·m', '35 n.m', '35 N-m', '35 N m', '35 N*m', '35Ｎ・ｍ', '3500 Ncm', '35000 mNm', '3.5 daNm'],
      [1200, '1,200 N·m', '1.2 kNm', '0.0012 MN·m'],
      [1.2, '1.200 N·m'],
      [98.0665, '10 kgf·m', '10 kg-m', '10 mkp', '1000 kgf·cm'],
      // 1 lbf is 4.4482216152605 N.
      [11.2984829028, '100 lbf·in', '100 in-lbs', '100 lb.in.'],
      [135.581794833, '100 lbf·ft', '100 ft-lb', '100 foot pounds', '100 ft/lbs'],
    ]);
    refuses('N·m', [
      ['1.2 or 1200', '1,200 lbf·in'],
      ['MN·m or mN·m', '5 mnm'],
      ['not a known unit', '35 N/m'],
      ['a moment of inertia, not a torque', '2 kg·m²'],
    ]);
  });

  describe('speed', () => {
    reads('r/min', [
      [1000, '1,000r/min', '1e3', '1×10³ rpm', '1 x 10^3'],
      [1450, '1450 RPM', '1450 min-1', '1450 min⁻¹', '1450min^-1', '1450 1/min', '1450/min', '1450 r.p.m.'],
      [1450, '1 450 1/min', '1\u202f450 U/min', '1\u2009450', '1’450', '1.450e3', '1,45E+03', '1450.000', '1450.'],
      [1.45, 1.45, '1.45', '1,45', '1.4500', '١٫٤٥٠'],
      [1500, '25 r/s'],
      [95.4929658551, '10 rad/s'],
      [0, 0, -0, '-0'],
    ]);
    refuses('r/min', [
      ['1.45 or 1450', '1.450 rpm', '1.450'],
      ['14501 r/min or, in 1/min, 1450', '14501/min'],
      ['in 1/min, 1,450', '1,4501/min'],
      ['choice of two values', '1450/1750 rpm', '50/60', '5/10 rpm'],
      ['not a known unit', '50 Hz', '1450 min'],
    ]);
  });

  describe('length', () => {
    reads('mm', [
      [500, '0.5 m', '50 cm', '500 MM', '500㎜', '0,500 m'],
      [508, '20"', '20”', '20″', "20''", '20 in.', '20 Inches', '20＂', `1' 8"`, `1'-8"`, '1′8″', '1 ft 8 in'],
      [390.525, '15 3/8 in', '15-3/8"', '15⅜″', '15.375 in', `1' 3 3/8"`],
      [609.6, "2'", '2 ft', '2′'],
      [1200, '1,200 mm', '1 200', '1.200 m'],
      [23.8125, '15/16"'],
    ]);
    refuses('mm', [
      ['1.2 or 1200', '1.200 mm', '1,200 m', '1,200 in'],
      ['not one number', "5'6", '15 9/8 in', '1/0', '1.5 1/2 in', '1/2/2024'],
      ['lost its space', '153/8 in'],
    ]);
  });

  describe('temperature', () => {
    reads('°C', [
      [-20, '−20 °C', '–20℃', '- 20 degC', '-20 ºC', '-20°', '-4 °F', '－２０', '253.15 K', '-20 degrees Celsius'],
      [150, '302 F', '302℉', '302 deg. F', '302° F', '+150 c'],
      [-1.5, '-1 1/2', '-1½'],
      [0, '32 °F'],
    ]);
    refuses('°C', [
      ['is a range', '-10 to 60', '-10~60 °C', '20°C-60°C'],
      ['cannot be read', '20-', '20- C', '--20', '(20)', '±20'],
    ]);
  });

  describe('inertia', () => {
    reads('kg·m²', [
      [0.02, '0.02 kg·m²', '0.02 kgm2', '0.02 kg m^2', '0.02 kg・㎡', '0.08 kgf·m²', '200 kg·cm²'],
      [0.421401100938, '10 lb·ft²', '1440 lb-in2'],
      [9.80665, '1 kgf·m·s²'],
    ]);
  });

  describe('angles, percentages, hours and other units', () => {
    reads('°', [[0.5, '0.5°', '0,5 deg', '½°', "30'"]]);
    reads('%', [[3, '3%', '3 ％', '±3 %', '+/-3', '3 percent']]);
    reads('h', [[16, '16 h', '16 hrs/day', '16 hours a day']]);
    reads('', [[1.3, 1.3, '1,3']]);
    reads('kN', [[2.5, '2.5', '2,5 KN']]);
    reads('m/min', [[70, '70 m / min']]);
    reads('teeth', [[19, '19 Teeth']]);
    refuses('h', [['as a decimal', '24/7', '8/16']]);
    refuses('', [['a percentage, not a plain number', '130 %']]);
    refuses('bar', [['followed by bar', '2500 Pa']]);
  });

  describe('ratio', () => {
    reads('ratio', [
      [2, 2, '2', '2:1', '2 : 1', '２：１', '38/19', '38:19', 'i = 2'],
      [3, '3 to 1', '3 TO 1'],
      [2.5, '5/2', '2,5:1', '2½:1', '2 1/2', '2.5/1'],
      [1, '1:1'],
    ]);
    refuses('ratio', [
      ['Give drivenSpeed', 0.25, '1/3', '1:4', '0,5', '1 to 2', '½'],
      ['cannot be read', 0, -2, '2:0', '-4:-1', '4:', ':1', '4:2:1', '4:1 kW'],
      ['1.5 or 1500', '1,500:1'],
    ]);
  });

  describe('what is not one number', () => {
    refuses('kW', [
      ['is a range', '3-5', '3 – 5 kW', '3..5', '3 to 5', '3.7kW-5.5kW'],
      ['cannot be read', 'NaN', 'Infinity', 'kW', '', ' ', '>5', '10²', '10^', '1①', '1\n500', '1, 500', '3·7'],
      ['cannot be read', NaN, Infinity, null, undefined, true, [3.7], { value: 3.7 }],
      ['not one number', '3 7', '1,23,4', '1.2.3', '12 34', '1,234,56'],
      ['not a known unit', '0x10', '1e', '3k7'],
      ['too large', '1e999', '1e308 MW'],
      ['too small', '1e-999'],
    ]);

    it('quotes only the start of a very long value', () => {
      for (const piece of ['1', '1 ', '1,', '½', 'x']) {
        expect(readQuantity(piece.repeat(1e6), 'kW'))
          .to.have.nested.property('error.message')
          .with.length.below(160);
      }
    });
  });

  describe('in a file of decimal commas', () => {
    const options = { decimalMark: ',' };
    reads('kW', [[1.5, '1,500', '1,5', '1.5', 1.5, '1.500 W']], options);
    reads('r/min', [[1450, '1.450', '1.450,0']], options);
    reads('r/min', [[1.45, '1,450']], options);
    refuses('kW', [['Write 1,5 or 1500', '1.500']], options);
    refuses('mm', [['1.375 or 1375', '1.375 in']], options);
  });

  describe('in a file of decimal points', () => {
    const options = { decimalMark: '.' };
    reads('kW', [[1500, '1,500']], options);
    reads('kW', [[3.7, '3,7']], options);
    reads('mm', [[25.4, '25.400']], options);
  });

  describe('under a header with a unit', () => {
    reads('kW', [[7.457, 10, '10', '7.457 kW']], { bareUnit: 'HP' });
    reads('kW', [[1.5, '1,500']], { bareUnit: 'W' });
    reads('°C', [[150, 302, '302°', '150 °C']], { bareUnit: '°F' });
    reads('ratio', [[4, 4, '4', '4:1']], { bareUnit: ':1' });
    refuses('mm', [['1.2 or 1200', '1,200']], { bareUnit: 'in' });
    refuses('kW', [['a length, not a power', 10, '10']], { bareUnit: 'mm' });
  });
});

describe('checkUnit', () => {
  it('gives the usual symbol of a known spelling', () => {
    const rows = [
      ['HP', 'kW', 'hp'],
      ['1/min', 'r/min', 'r/min'],
      ['min⁻¹', 'r/min', 'r/min'],
      ['″', 'mm', 'in'],
      ['℉', '°C', '°F'],
      ['-', '', ''],
    ];
    for (const [typed, unit, value] of rows) expect(checkUnit(typed, unit)).to.deep.equal({ value });
  });

  it('refuses a unit of another kind, and an unknown one', () => {
    expect(checkUnit('mm', 'kW')).to.have.nested.property('error.message').include('"mm" is a length, not a power');
    for (const typed of ['kVA', 'constructor', '-', 'W'.repeat(500)]) {
      expect(checkUnit(typed, 'kW')).to.have.nested.property('error.message').include('not a known unit');
    }
  });
});
