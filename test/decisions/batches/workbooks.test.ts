import { expect } from 'chai';
import { resultFile } from '../../../src/index.js';
import { book, saved, shown, type Written } from './books.js';
import { BASE, HP, OVEN, SLOW } from './lists/list.js';
import { expectDuties, questionsOn, rowsOf, useReading, type Means } from './outcomes.js';

const HEAD = ['Reference', 'Power', 'Driver speed', 'Driven speed'];
const ROW = ['M1', 7.5, 900, 300];
const plus = (heading: string, value: Written) => [
  [...HEAD, heading],
  [...ROW, value],
];
const NEVER_CALCULATED = '<calcPr fullCalcOnLoad="1"/>';

const READ: Record<string, [Buffer, Means[]]> = {
  'a unit in the format of a whole column': [
    book({
      S: [
        ['Torque', 'n1', 'n2', 'Price'],
        [shown(50, '0.0\\ "kgf·m"'), shown(100, '0" rpm"'), 50, shown(9, '0" €"')],
      ],
    }),
    [SLOW],
  ],
  'formats that change from row to row': [
    book({
      S: [
        [...HEAD, 'Temperature'],
        ['M1', shown(10, '0" hp"'), 900, 300, shown(-4, '0°F')],
        [...ROW, 20],
      ],
    }),
    [{ ...BASE, power: 10 * HP, temperature: -20 }, BASE],
  ],
  'inch marks, a ratio sign and a percentage': [
    book({
      S: [
        ['Power', 'Driver speed', 'Ratio', 'Driver shaft', 'Speed tolerance'],
        [7.5, 900, shown(3, '0":1"'), shown(1.375, '0.000\\"'), shown(0.05, '0%')],
      ],
    }),
    [{ ratio: 3, driverShaft: 34.925, speedTolerance: 5 }],
  ],
  'cells that are merged downward and across': [
    book({
      S: {
        rows: [
          [...HEAD, 'Load', 'Temperature', 'Driver shaft', 'Driven shaft'],
          [...ROW, 'heavy', shown(428, '0" °F"'), 40],
          ['M2', null, 900, 300],
          ROW,
        ],
        merges: ['B2:B3', 'E2:E3', 'F2:F3', 'G2:H2'],
      },
    }),
    [{ ...OVEN, driverShaft: 40, drivenShaft: 40 }, OVEN, BASE],
  ],
  'a merged title over merged headings over units': [
    book({
      S: {
        rows: [
          ['Kiln drives'],
          ['Tag', 'Motor', null, 'Driven', null, 'Temperature'],
          [null, 'Power', 'Speed', 'Speed', 'Shaft'],
          [null, 'hp', 'rpm', 'rpm', 'in', '°F'],
          ['M1', 10, 900, 300, 2, 428],
        ],
        merges: ['A1:F1', 'A2:A4', 'B2:C2', 'D2:E2', 'F2:F3'],
      },
    }),
    [{ ...BASE, power: 10 * HP, drivenShaft: 50.8, temperature: 220 }],
  ],
  'a unit in a merged heading': [
    book({
      S: {
        rows: [
          [null, null, null, null, 'Dimensions (in)'],
          [...HEAD, 'Center distance', 'Driver shaft'],
          [...ROW, 24, 2],
        ],
        merges: ['E1:F1'],
      },
    }),
    [{ ...BASE, centerDistance: 609.6, driverShaft: 50.8 }],
  ],
  'duties on two sheets, between a cover and a list of choices': [
    book({
      Cover: [['Drive survey'], ['Issued', shown(46000, 'yyyy-mm-dd')]],
      North: { rows: [HEAD, ROW], state: 'show' },
      South: [
        ['Torque (kgf·m)', 'n1', 'n2'],
        [50, 100, 50],
      ],
      Choices: [
        ['Load', 'Service factor'],
        ['heavy', 1.5],
      ],
      Old: { rows: [HEAD, ROW], state: 'veryHidden' },
    }),
    [BASE, SLOW],
  ],
  'a calculated zero': [
    book({ S: plus('Temperature', { xml: '<c><f>20-20</f><v>0</v></c>' }) }),
    [{ ...BASE, temperature: 0 }],
  ],
  'an uncalculated price': [
    book({ S: plus('Price', { xml: '<c><f>2*40</f><v>0</v></c>' }) }, NEVER_CALCULATED),
    [BASE],
  ],
};

const ASKED: Record<string, [Buffer, RegExp]> = {
  'a format that contradicts its heading': [
    book({ S: plus('Temperature (°C)', shown(428, '0" °F"')) }),
    /column E.*°C.*°F/,
  ],
  'an unknown heading whose format shows a unit': [
    book({ S: plus('Inside', shown(220, '0" °C"')) }),
    /column E.*220 °C/,
  ],
  'a sheet that is named for a unit': [book({ 'Motors (hp)': [HEAD, ROW] }), /column B.*hp/],
  'a unit on the cover': [
    book({ Cover: [['Survey'], ['All powers are in hp']], List: [HEAD, ROW] }),
    /column B.*in hp/,
  ],
  'a second sheet in unknown words': [
    book({
      A: [HEAD, ROW],
      B: [
        ['Tunnus', 'Teho', 'Nopeus', 'Välitys'],
        ['M2', 4, 900, 3],
      ],
    }),
    /sheet "B".*column B/,
  ],
  'a second sheet that lacks a speed': [
    book({
      A: [HEAD, ROW],
      B: [
        ['Reference', 'Power'],
        ['M2', 4],
      ],
    }),
    /sheet "B".*"table 2" to "ignore"/,
  ],
  'a formula with no result': [
    book({ S: plus('Load', { xml: '<c t="str"><f>A9</f></c>' }) }),
    /column E.*row 2.*recalculate/,
  ],
  'a placeholder zero': [
    book({ S: plus('Temperature', { xml: '<c><f>A9</f><v>0</v></c>' }) }, NEVER_CALCULATED),
    /column E.*recalculate/,
  ],
  'a placeholder under an unknown heading': [
    book({ S: plus('Kx', { xml: '<c><f>A9</f><v>0</v></c>' }) }, NEVER_CALCULATED),
    /column E.*recalculate/,
  ],
};

describe('what a person sees in a workbook', () => {
  const pitchline = useReading();
  const errorsIn = async (file) => (await rowsOf(pitchline, file)).rows.map(({ errors }) => errors?.[0].message);

  for (const [name, [file, means]] of Object.entries(READ)) {
    it(`reads ${name}, and its result file as the same duties`, async () => {
      const batch = await expectDuties(pitchline, file, means);
      await expectDuties(pitchline, await resultFile(batch, 'csv'), means);
    });
  }

  for (const [name, [file, question]] of Object.entries(ASKED)) {
    it(`asks about ${name}`, async () => expect(await questionsOn(pitchline, file)).to.match(question));
  }

  it('names the sheet of each row, and each sheet that it left out', async () => {
    const { batch, rows } = await rowsOf(
      pitchline,
      READ['duties on two sheets, between a cover and a list of choices']![0],
    );
    expect(rows.map(({ sheet, row }) => `${sheet} ${row}`)).to.eql(['North 2', 'South 2']);
    expect(batch.sheet.notes.join()).to.include('"Cover"').and.include('"Choices"').and.include('"Old" is hidden');
  });

  it('says where the spreadsheet has made a time of a ratio, or a date of a fraction', async () => {
    const rows = [
      ['Power', 'Driver speed', 'Ratio'],
      [3, 900, shown(121 / 1440, 'h:mm')],
      [shown(46024, 'd-mmm'), 900, 2],
      [3, 900, shown(1801 / 1440, '[h]:mm:ss')],
    ];
    const [time, date, long] = await errorsIn(book({ S: rows }));
    expect(time).to.include('turned 2:1 into a time');
    expect(date).to.include('"2026-01-02" is a date').and.include('1/2');
    expect(long).to.include('into a time');
    const lines = [
      'Power|Driver speed|Ratio',
      '3|900|2:01:00 AM',
      '2-Jan|900|2',
      '07. Mai|900|2',
      '1月2日|900|2',
      '1/2/2026|900|2',
    ];
    const [first, ...dates] = await errorsIn(saved(lines));
    expect(first).to.include('turned 2:1 into a time');
    for (const message of dates) expect(message).to.include('is a date');
  });

  it('lets no default stand in for an error, an open value or a missing unit', async () => {
    const rows = [
      [...HEAD, 'Temperature', 'Unit'],
      [...ROW, { xml: '<c t="e"><v>#N/A</v></c>' }],
      [...ROW, 'TBD'],
      [...ROW, 428],
      [...ROW, 428, '°F'],
    ];
    const [error, open, bare, sound] = await errorsIn(book({ S: rows }));
    expect([error, open, bare, sound].join('|')).to.match(/#N\/A.*\|.*TBD.*\|Its unit is missing in column F\.\|$/);
  });
});
