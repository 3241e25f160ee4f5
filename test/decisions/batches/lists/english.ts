import { BASE, HP, OVEN, SLOW, type Language, type List } from './list.js';

const HEAD = 'Reference|Power|Driver speed|Driven speed';
const ROW = 'M1|7.5|900|300';
const TORQUE = 'Reference|Torque|Driver speed|Driven speed';

/** The plain list with one more column. */
const plus = (heading: string, value: string) => [`${HEAD}|${heading}`, `${ROW}|${value}`];
const asksOf = (heading: string, value: string): List => ({ lines: plus(heading, value), asks: /^column E, / });

export const english: Language = {
  savedAs: [
    [',', 'utf-8'],
    [',', 'windows-1252'],
    ['\t', 'utf-16le'],
  ],
  lists: {
    'a US motor list': {
      lines: [
        'Equip. No.|Motor HP|Motor RPM|Driven RPM|C-C (in)|Ambient (°F)|Volts|Frame',
        'P-101|10|1750|583|24|104|460|215T',
      ],
      means: [{ power: 10 * HP, driverSpeed: 1750, drivenSpeed: 583, centerDistance: 609.6, temperature: 40 }],
    },
    'a UK list with symbols': {
      lines: ['Item|kW|n1|i|Centres (mm)|Hours/day|S.F.', '1|5.5|1450|2.5|600|16|1.4'],
      means: [{ power: 5.5, driverSpeed: 1450, ratio: 2.5, centerDistance: 600, hoursPerDay: 16, serviceFactor: 1.4 }],
    },
    'kW and hp side by side, which agree': { lines: ['Tag|kW|HP|RPM in|RPM out', 'M1|7.5|10|900|300'], means: [BASE] },
    'kW for some motors and hp for others': {
      lines: ['Tag|kW|HP|RPM in|RPM out', 'M1|7.5||900|300', 'M2|-|20|900|300'],
      means: [BASE, { ...BASE, power: 20 * HP }],
    },
    'two bare speeds': { lines: ['Tag|Power|RPM|RPM', ROW], asks: /column D.*differ/ },
    'several labels and many columns of its own': {
      lines: [
        `No.|Tag|Area|Power|Driver speed|Driven speed|Qty|Price|Installed|Serial no.|Remarks`,
        '1|M1|Kiln 2|7.5|900|300|2|1250.50|3/14/2019|88213|guard is loose',
      ],
      means: [BASE],
    },
    'unknown columns of plain text, dates and serial numbers': {
      lines: [`${HEAD}|Fitter|Seen|SAP`, `${ROW}|Jo|14.03.2019|10004711`],
      means: [BASE],
    },
    'a misspelt heading': asksOf('Temprature', '220'),
    'an unknown heading in °F': asksOf('Oven 2 (°F)', '430'),
    'an unknown heading over bare numbers': asksOf('Kx', '1.7'),
    'an unknown heading over loads': asksOf('Cat.', 'heavy'),
    'an unknown heading over prime movers': asksOf('By', 'diesel'),
    'an unknown heading over temperatures': asksOf('Inside', '220 °C'),
    'an unknown heading over no': asksOf('Oily', 'no'),
    'a room temperature': { lines: plus('Zone temp max', '220'), asks: /^column E, / },
    'a column with no heading': {
      lines: ['Reference|Power||Driver speed|Driven speed', 'M1|7.5|1.7|900|300'],
      asks: /^column C, .*no heading/,
    },
    'an unknown column that is empty': { lines: plus('Oven 2 (°F)', 'n/a'), means: [BASE] },
    'blanks of all kinds': {
      lines: [`${HEAD}|Load|Temperature|Service factor`, `${ROW}|heavy|220|--`, `${ROW}|n/a|N.A.|-`],
      means: [OVEN, BASE],
    },
    'units above the header, under a title': {
      lines: ['Mill drives', '|[kgf·m]|[rpm]|[rpm]', TORQUE, 'M1|50|100|50'],
      means: [SLOW],
    },
    'one unit above the header': { lines: ['|kgf·m||', TORQUE, 'M1|50|100|50'], means: [SLOW] },
    'units under a blank row': { lines: [TORQUE, '', '-|kgf·m|1/min|1/min', 'M1|50|100|50'], means: [SLOW] },
    'units above a blank row': { lines: ['|kgf·m|rpm|rpm', '', TORQUE, 'M1|50|100|50'], asks: /column B.*kgf·m/ },
    'units that contradict the headings': {
      lines: ['Reference|Power (kW)|Driver speed|Driven speed', '|hp|rpm|rpm', ROW],
      asks: /column B.*"kW" and "hp"/,
    },
    'units that are shifted by a column': { lines: [HEAD, 'hp|rpm|rpm|', ROW], asks: /column B/ },
    'a unit that is not known': { lines: [HEAD, '|(xq)||', ROW], asks: /column B.*xq/ },
    'a column of units, which change from row to row': {
      lines: ['Reference|Power|Units|Driver speed|Driven speed', 'M1|7.5|kW|900|300', 'M2|20|hp|900|300'],
      means: [BASE, { ...BASE, power: 20 * HP }],
    },
    'two columns of units': {
      lines: ['Reference|Power|Unit|Driver speed|Driven speed|Temperature|Unit', 'M1|10|hp|900|300|-4|°F'],
      means: [{ ...BASE, power: 10 * HP, temperature: -20 }],
    },
    'a column of units far from its values': { lines: [`${TORQUE}|UoM`, 'M1|50|100|50|kgf·m'], means: [SLOW] },
    'a column of units that may be for two': {
      lines: [`${HEAD}|Center distance|Driver shaft|Unit`, `${ROW}|24|1.5|in`],
      asks: /column G.*E or F/,
    },
    'a column of plant units': {
      lines: ['Unit|Power|Driver speed|Driven speed', 'Boiler 3|7.5|900|300'],
      means: [BASE],
    },
    'a title with the unit of a column': {
      lines: ['Mill drives (torque in kgf·m)', TORQUE, 'M1|50|100|50'],
      means: [SLOW],
    },
    'a title with a unit alone': {
      lines: ['All dimensions in inches', ...plus('Center distance', '24')],
      asks: /column E.*inches/,
    },
    'a title that names a size of motor': { lines: ['Drives over 5 hp', HEAD, ROW], asks: /column B.*5 hp/ },
    'a title whose unit the heading overrules': {
      lines: ['Drives over 5 hp', 'Reference|Power (kW)|Driver speed|Driven speed', ROW],
      means: [BASE],
    },
    'a title block': {
      lines: ['2026 drive list', 'Project|Kiln 4|Date|2026-03-01', 'Drawn|JB|Rev|3', '', HEAD, ROW],
      means: [BASE],
    },
    'a unit among the remarks': {
      lines: [`${TORQUE}|Remarks`, 'M1|50|100|50|torque in kgf·m'],
      asks: /column B.*kgf·m/,
    },
    'a remark that only mentions a unit': { lines: plus('Remarks', 'HP side; was 10 hp'), means: [BASE] },
    'a note between two tables': {
      lines: [TORQUE, 'M1|50|100|50', '', 'Torque in kgf·m', '', TORQUE, 'M2|50|100|50'],
      asks: /table 1.*column B/,
    },
    'two tables whose titles give their units': {
      lines: ['Torque in kgf·m', TORQUE, 'M1|50|100|50', '', 'Torque in Nm', TORQUE, 'M2|50|100|50'],
      means: [SLOW, { torque: 50 }],
    },
    'columns that are numbered': { lines: [HEAD, '1|2|3|4', ROW], means: [BASE] },
    'a total that is labelled on the right': {
      lines: ['Power|n1|n2|Tag', '7.5|900|300|M1', '7.5|900|300|Total'],
      means: [BASE],
    },
    'a last duty that happens to be the sum': {
      lines: ['Power|n1|n2', '1|100|50', '1|100|50', '2|200|100'],
      means: [{}, {}, { power: 2 }],
    },
    'a footnote with a unit': {
      lines: [HEAD, 'M1|10|900|300', '', 'Note: power is in hp'],
      means: [{ ...BASE, power: 10 * HP }],
    },
    'a note on units among the rows': {
      lines: [HEAD, ROW, 'Power in hp from here on', 'M2|10|900|300'],
      asks: /column B.*Row 3/,
    },
    'other units among the rows': { lines: [HEAD, ROW, '|hp||', 'M2|10|900|300'], asks: /table 2/ },
    'merged headings, as a text file keeps them': {
      lines: ['Reference|Power|Speed (rpm)||Load|Temperature', '||Input|Output||', `${ROW}|heavy|220`],
      means: [OVEN],
    },
    'groups over the headings': {
      lines: ['|Motor||Driven|Site', 'Tag|kW|rpm|rpm|Temperature', `${ROW}|20`],
      means: [BASE],
    },
    'a torque that may be at the other shaft': {
      lines: ['|Conveyor||', TORQUE, 'M1|50|100|50'],
      asks: /column B/,
    },
    'subtotals and a total': {
      lines: [HEAD, ROW, ROW, 'Subtotal|15||', ROW, 'Subtotal|7.5||', 'Grand total|22.5|2700|900'],
      means: [BASE, BASE, BASE],
    },
    'sums with no label': { lines: [HEAD, ROW, ROW, '|15|1800|600'], means: [BASE, BASE] },
    'a drive that is called Total': {
      lines: [HEAD, ROW, 'Total mixed ration feeder|3|1000|250'],
      means: [BASE, { power: 3 }],
    },
    'a header that is repeated on each page': { lines: [HEAD, ROW, HEAD, ROW], means: [BASE, BASE] },
    'a second table in another order, under its own title': {
      lines: [
        HEAD,
        ROW,
        '',
        'Hot end',
        '||Load|Driven speed|Driver speed|Power (hp)|Temperature',
        '||heavy|300|900|20|220',
      ],
      means: [BASE, { ...OVEN, power: 20 * HP }],
    },
    'a smaller table above the larger': {
      lines: ['Torque (kgf·m)|n1|n2', '50|100|50', ...plus('Load', 'heavy')],
      means: [SLOW, { ...BASE, load: 'heavy' }],
    },
    'a second table that does not repeat the unit': {
      lines: [TORQUE, '|kgf·m|rpm|rpm', 'M1|50|100|50', '', TORQUE, 'M2|50|100|50'],
      asks: /table 2.*column B.*kgf·m/,
    },
    'a second table with the rest of each duty': {
      lines: [HEAD, ROW, '', 'Reference|Temperature', 'M1|220'],
      asks: /table 2/,
    },
    'a price list under the duties': { lines: [HEAD, ROW, '', 'Part|Qty|Price', 'Guard|2|80'], means: [BASE] },
    'two tables side by side': {
      lines: [`${HEAD}||${HEAD}`, `${ROW}||M2|3|1000|250`],
      asks: /column G.*gives power too/,
    },
    'fixed parts, and a life': {
      lines: [
        `${HEAD}|Chain|Strands|Small teeth|Required life|Center distance|Center tolerance|Inclination`,
        `${ROW}|60|duplex|19T|20000|600|10|30`,
      ],
      means: [
        {
          ...BASE,
          chain: 'CHE60',
          strands: 2,
          smallTeeth: 19,
          requiredLife: 20000,
          centerTolerance: 10,
          inclination: 30,
        },
      ],
    },
    'a load at the conveyor': {
      lines: ['Reference|Pull (N)|Belt speed (m/s)|Drum diameter|Ratio', 'C1|2000|0.5|300|3'],
      means: [{ pull: 2, beltSpeed: 0.5, drumDiameter: 300, ratio: 3 }],
    },
  },
};
