import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { resultFile } from '../../../src/index.js';
import { runCommand } from '../../support/processes.js';
import { RELEASED_FOLDER } from '../../support/rulebooks.js';
import { scratchFolder, startTestService, useService } from '../../support/service.js';
import { saved } from './books.js';
import { BASE, HP, OVEN, SLOW } from './lists/list.js';
import { expectDuties, questionsOn } from './outcomes.js';

const HEAD = 'Power|Driver speed|Driven speed';
const ZONE = saved([`${HEAD}|Zone 3 (°F)|Kx`, '7.5|900|300|428|7']);

describe('a mapping', () => {
  const service = useService();
  const post = (file, mapping?) =>
    service.http.post('/v1/drives/batch').query({ trial: true, mapping }).type('application/octet-stream').send(file);

  const answered = {
    'columns by letter and by heading, keeping the unit of the heading': [
      ZONE,
      { D: 'temperature', kx: 'ignore' },
      [{ ...BASE, temperature: 220 }],
    ],
    'a unit, over that of the heading': [
      ZONE,
      { D: { field: 'temperature', unit: 'K' }, E: 'ignore' },
      [{ temperature: 154.85 }],
    ],
    'a list in an unknown language': [
      saved(['Teho|Nopeus|Välitys|Huomautus', '10|900|3|uusi'], ';'),
      { Teho: 'power:hp', Nopeus: 'driverSpeed', Välitys: 'ratio', D: 'ignore' },
      [{ power: 10 * HP, ratio: 3 }],
    ],
    'columns that were understood otherwise': [
      saved(['Power|Speed|Ratio|Chain', '10|300|3|old']),
      { Power: 'power:hp', B: 'drivenSpeed', Chain: 'ignore' },
      [{ power: 10 * HP, drivenSpeed: 300 }],
    ],
    'a column of units': [
      saved([`${HEAD}|Center distance|Driver shaft|Unit`, '7.5|900|300|600|2|in']),
      { F: 'unit:driverShaft' },
      [{ centerDistance: 600, driverShaft: 50.8 }],
    ],
    'a second table': [
      saved([HEAD, '7.5|900|300', '', 'Momentti|Nopeus|Välitys', '50|100|2']),
      { '2:A': 'torque:kgf·m', '2:B': 'driverSpeed', '2:C': 'ratio' },
      [BASE, { torque: SLOW.torque }],
    ],
    'a table and titles that are to be ignored': [
      saved(['Oven at 220 °C', HEAD, '7.5|900|300', '', 'Reference|Load', 'M1|heavy']),
      { titles: 'ignore', 'table 2': 'ignore' },
      [BASE],
    ],
  } as const;
  for (const [name, [file, mapping, means]] of Object.entries(answered)) {
    it(`resolves ${name}, and the result file needs it no more`, async () => {
      const batch = await expectDuties(service.pitchline, file, [...means], { mapping });
      await expectDuties(service.pitchline, await resultFile(batch, 'csv'), [...means]);
    });
  }

  it('is refused where it names no column, no field or the wrong unit', async () => {
    const asked = (mapping) => questionsOn(service.pitchline, ZONE, { mapping });
    expect(await asked({ D: 'ignore', E: 'ignore', Q: 'load' })).to.match(/^mapping, "Q": The file has no such column/);
    expect(await asked({ D: 'temprature', E: 'ignore' })).to.include('Did you mean "temperature"?');
    expect(await asked({ D: 'temperature:mm', E: 'ignore' })).to.include('not a temperature');
    expect(await asked({ D: 'centerDistance', E: 'ignore' })).to.include('not a length');
    expect(await asked({ D: 7 })).to.include('Give a field');
    expect(await asked(['D'])).to.include('must be an object');
    expect(await asked({ 'table 1': 'ignore' })).to.include('every table');
  });

  it('is asked for over HTTP with each column and its first values, and taken as JSON', async () => {
    const { body } = await post(ZONE).expect(422);
    expect(body.errors.map(({ field }) => field)).to.eql(['column D, "Zone 3 (°F)"', 'column E, "Kx"']);
    expect(body.tables[0].columns[0]).to.eql({
      key: 'A',
      column: 'A',
      heading: 'Power',
      role: 'field',
      field: 'power',
      values: ['7.5'],
    });
    expect(body.tables[0].columns[3]).to.include({ field: 'temperature', unit: '°F' }).and.have.property('question');
    const answer = await post(ZONE, JSON.stringify({ D: 'temperature:°F', E: 'ignore' })).expect(200);
    expect(answer.body.rows[0].decision.duty.temperature).to.equal(220);
    expect((await post(ZONE, 'D=temperature').expect(422)).body.errors[0].field).to.equal('mapping');
  });

  it('is taken by the command, from flags and from a file', async () => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'list.csv'), ZONE);
    writeFileSync(join(cwd, 'map.json'), '{"Kx": "ignore"}');
    const [asked, done] = await Promise.all([
      runCommand(['batch', 'list.csv', '--trial'], { cwd, env: { PITCHLINE_DATA: scratchFolder() } }),
      runCommand(
        ['batch', 'list.csv', '--map', 'D=temperature', '--mapping', 'map.json', '--units', 'inch', '-o', 'out.csv'],
        { cwd },
      ),
    ]);
    expect(asked).to.include({ code: 1, stdout: '' });
    expect(asked.stderr).to.include('--map').and.include('column D, "Zone 3 (°F)"');
    expect(done.code, done.stderr).to.equal(0);
    expect(readFileSync(join(cwd, 'out.csv'), 'utf8'))
      .to.include('Actual centers (in)')
      .and.include('Temperature: 428 °F');
  });

  it('is asked for under a rulebook of the first release too', async () => {
    const { pitchline, close } = await startTestService({ rulebookFolder: RELEASED_FOLDER });
    try {
      expect(await questionsOn(pitchline, ZONE)).to.include('column D');
      await expectDuties(pitchline, saved([`${HEAD}|Load|Temperature (°C)|Location`, '7.5|900|300|heavy|220|hall 2']), [
        OVEN,
      ]);
    } finally {
      await close();
    }
  });
});
