import { expect } from 'chai';
import { wordedIn } from '../../../src/common/messages/worded-in.js';

const inch = (answer) => wordedIn('inch', answer);

describe('wording in inch units', () => {
  const rows = [
    ['The centers are 508 mm, above 254 mm.', 'The centers are 20 in, above 10 in.'],
    ['It carries 7.46 kW and 113 N·m at 1000 r/min.', 'It carries 10 hp and 1000 lbf·in at 1000 r/min.'],
    ['4.45 kN at 1,340 m/min (1.524 m/s)', '1000 lbf at 4396 ft/min (300 ft/min)'],
    ['From −10 to 60 °C, or -40 °C; -17.8 °C.', 'From 14 to 140 °F, or -40 °F; 0 °F.'],
    ['From 1 m, with 1.49 kg/m and 400 MPa.', 'From 3.28 ft, with 1 lb/ft and 58015 psi.'],
    ['CHE40 mm, 10B, 3 min, 120° and 5 %', 'CHE40 mm, 10B, 3 min, 120° and 5 %'],
    ['It is 500.1 mm and needs 500 mm.', 'It is 19.689 in and needs 19.685 in.'],
  ];
  for (const [metric, expected] of rows) it(`words "${metric}"`, () => expect(inch(metric)).to.equal(expected));

  it('leaves what is quoted, also around an inch sign', () => {
    expect(inch('"1/2" x 40 mm" is over 254 mm. Write "500 mm".')).to.equal(
      '"1/2" x 40 mm" is over 10 in. Write "500 mm".',
    );
  });

  it("leaves figures, facts, a user's note and a reference inside a sentence", () => {
    const kept = {
      request: { message: '5 mm' },
      duty: { reference: 'roll 254 mm' },
      facts: { advice: '5 mm' },
      note: '5 mm',
    };
    const finding = { actual: 254, unit: 'mm', message: 'roll 254 mm: 254 mm' };
    expect(inch({ ...kept, findings: [finding] })).to.deep.equal({
      ...kept,
      findings: [{ ...finding, message: 'roll 254 mm: 10 in' }],
    });
  });

  it('rounds a bound in an error to its safe side', () => {
    // 27.6 mm are 1.0866 in, and 102.4 mm are 4.0315 in.
    const errors = [{ message: 'It takes 27.6 mm at most, not 27.6 mm.' }, { message: 'Give more than 102.4 mm.' }];
    expect(inch({ errors }).errors).to.deep.equal([
      { message: 'It takes 1.08 in at most, not 1.09 in.' },
      { message: 'Give more than 4.032 in.' },
    ]);
  });

  it('rounds a remedy away from what did not work', () => {
    // 620 mm are 24.4094 in, and 41 mm are 1.61417 in.
    const remedies = [
      { change: { maxEnvelope: 620 }, message: 'Allow 620 mm.' },
      { change: { driverShaft: 41 }, message: 'Turn it to 41 mm.' },
    ];
    const worded = inch({ duty: { maxEnvelope: 500, driverShaft: 50 }, remedies });
    expect(worded.remedies.map(({ message }) => message)).to.deep.equal(['Allow 24.41 in.', 'Turn it to 1.614 in.']);
  });
});
