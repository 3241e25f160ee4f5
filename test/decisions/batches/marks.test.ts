import { expect } from 'chai';
import { workbook } from '../../common/sheets/files.js';
import { book, rich, saved, shown, struck, type Written } from './books.js';
import { expectDuties, questionsOn, rowsOf, useReading } from './outcomes.js';

const HEADINGS = ['Tag', 'Motor kW', 'RPM in', 'Ratio'];
const sheetOf = (...rows: Written[][]) => book({ Drives: [HEADINGS, ...rows] });

describe('marks in a list that are no part of a value', () => {
  const pitchline = useReading();
  const notesOn = async (file) => (await rowsOf(pitchline, file)).batch.sheet.notes.join('\n');

  it('takes a raised mark off a number, but not off a unit', async () => {
    const file = sheetOf(
      ['A', 3, rich(['96', 'plain'], ['2', 'raised']), 2],
      ['B', 3, rich(['96 min', 'plain'], ['-1', 'raised']), 2],
    );
    await expectDuties(pitchline, file, [{ driverSpeed: 96 }, { driverSpeed: 96 }]);
    const { rows } = await rowsOf(pitchline, file);
    expect(rows.map(({ notes }) => notes)).to.eql([
      ['The raised 2 in C2 was read as the mark of a footnote.'],
      undefined,
    ]);
  });

  it('leaves the struck-out part of a cell out of its number', async () => {
    await expectDuties(pitchline, sheetOf(['A', rich(['4', 'struck'], ['11', 'plain']), 900, 2]), [{ power: 11 }]);
  });

  it('notes a struck-out row, a row of dashes, and a blank that may mean "as above"', async () => {
    expect(await notesOn(sheetOf(['A', 3, 900, 2].map(struck)))).to.contain('Row 2 was struck out');
    const notes = await notesOn(
      saved([`${HEADINGS.join('|')}|Load`, '---|---|---|---|---', 'A|3|900|2|heavy', 'B|3|900|2|']),
    );
    expect(notes).to.contain('Row 2 was left out as a line of dashes.').and.contain('Row 4: column E is blank');
  });

  it('reads a hidden column only if the list needs it, and says so', async () => {
    const rows = [
      [...HEADINGS, 'SF'],
      ['A', 3, 900, 2, 1],
    ];
    const optional = await expectDuties(pitchline, book({ A: { rows, hiddenColumn: 5 } }), [{ power: 3 }]);
    expect(optional.sheet.notes.join()).to.contain('Column E, "SF", is hidden, so its values were only tried.');
    expect(await notesOn(book({ A: { rows, hiddenColumn: 2 } }))).to.contain('is hidden, but was read');
  });

  it('counts a style in alternate content once, so that no cell gets the unit of another', async () => {
    const formats = '<numFmt numFmtId="164" formatCode="0 &quot;hp&quot;"/>';
    const twice =
      '<mc:AlternateContent><mc:Choice><xf/></mc:Choice><mc:Fallback><xf/></mc:Fallback></mc:AlternateContent>';
    const styles = `<styleSheet><numFmts>${formats}</numFmts><cellXfs><xf/>${twice}<xf numFmtId="164"/></cellXfs></styleSheet>`;
    const headings = ['Power', 'Driver speed', 'Ratio'].map((text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`);
    const rowIn = (style: number) => `<row><c s="${style}"><v>10</v></c><c><v>900</v></c><c><v>2</v></c></row>`;
    const file = workbook(`<row>${headings.join('')}</row>${rowIn(1)}${rowIn(2)}`, { 'xl/styles.xml': styles });
    await expectDuties(pitchline, file, [{ power: 10 }, { power: 7.457 }]);
  });

  it('asks about a format that scales, and reads a fraction with a fixed denominator', async () => {
    const scaled = sheetOf(['A', shown(5500, '#,##0.0,'), 900, 2]);
    expect(await questionsOn(pitchline, scaled)).to.contain('stores 5500, which its number format shows as 5.5');
    await expectDuties(pitchline, scaled, [{ power: 5.5 }], { mapping: { B: 'power:W' } });
    const shaft = book({
      A: [
        [...HEADINGS, 'Driver shaft'],
        ['A', 3, 900, 2, shown(1.125, '# ?/8\\"')],
      ],
    });
    await expectDuties(pitchline, shaft, [{ driverShaft: 28.575 }]);
  });
});

describe('a list of motors', () => {
  const pitchline = useReading();

  it('takes the larger of kW and hp, and makes a conflict the error of its row', async () => {
    const file = saved(['Tag|kW|HP|RPM|Ratio', 'A|11|15|1460|2', 'B|4|5|1440|2', 'C|7.5|20|1450|2']);
    const [paired, metric, conflicting] = (await rowsOf(pitchline, file)).rows;
    expect(paired.decision.duty.power).to.be.closeTo(15 * 0.7457, 0.001);
    expect(metric.decision.duty.power).to.equal(4);
    expect(conflicting.errors[0].message).to.contain('This is 14.9 kW, but column B gives 7.5 kW.');
  });

  it("asks whether a low service factor among nameplate data is the motor's own", async () => {
    const list = (factor: number) => saved(['Tag|kW|RPM|Volts|SF|Ratio', `A|4|1750|460|${factor}|3`]);
    expect(await questionsOn(pitchline, list(1.15))).to.match(/^column E.*nameplate/);
    await expectDuties(pitchline, list(1.15), [{ serviceFactor: 1.15 }], { mapping: { E: 'serviceFactor' } });
    await expectDuties(pitchline, list(1.5), [{ serviceFactor: 1.5 }]);
  });

  it('asks about an output speed only if no driver speed is given', async () => {
    expect(await questionsOn(pitchline, saved(['Tag|kW|Output rpm|Ratio', 'A|1|60|2']))).to.contain('gearmotor');
    await expectDuties(pitchline, saved(['Tag|kW|Input rpm|Output rpm', 'A|1|60|30']), [{ drivenSpeed: 30 }]);
  });

  it('notes what it takes a gear ratio for', async () => {
    const batch = await expectDuties(pitchline, saved(['Tag|kW|RPM|Gear ratio', 'A|1|900|3']), [{ ratio: 3 }]);
    expect(batch.sheet.notes.join()).to.contain('was read as the ratio of the sprockets');
  });

  it("notes what it takes an output speed beside the motor's for", async () => {
    const list = saved(['Tag|kW|motor_rpm|output_rpm', 'A|1|900|300']);
    const batch = await expectDuties(pitchline, list, [{ driverSpeed: 900, drivenSpeed: 300 }]);
    expect(batch.sheet.notes.join()).to.contain('If it is that of a gearmotor which drives the chain');
  });

  it('asks about 1.500 among commas only under German headings, and only if its column does not settle it', async () => {
    const [german, english] = ['Drehmoment|Antriebsdrehzahl|Abtriebsdrehzahl', 'Torque|Driver speed|Driven speed'];
    expect(await questionsOn(pitchline, saved([german, '1.500|40|20']))).to.contain('could mean 1.5 or 1500');
    await expectDuties(pitchline, saved([german, '1.500|40|20', '2.5|40|20']), [{ torque: 1.5 }, { torque: 2.5 }]);
    await expectDuties(pitchline, saved([english, '1.500|40|20']), [{ torque: 1.5 }]);
  });
});
