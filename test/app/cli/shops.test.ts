import { expect } from 'chai';
import { runCommand } from '../../support/processes.js';
import { scratchFolder } from '../../support/service.js';

describe('the commands for a shop', () => {
  const env = { PITCHLINE_DATA: scratchFolder() };
  const run = (line) => runCommand(line.split(' '), { env });

  it('lists the options, and exits with 1 where the choices conflict', async () => {
    const open = await run('options --environment corrosive');
    expect([open.code, open.stdout]).to.satisfy(([code, text]) => code === 0 && text.includes('strands: 1\n'));
    const conflict = await run('options --couplings driverShaft=60 coupling=5018');
    expect(conflict.code).to.equal(1);
    expect(conflict.stdout).to.include('leave out: coupling.');
  });

  it('records an order, and shows it with its quote', async () => {
    const { id } = JSON.parse((await run('select power=3.7 driverSpeed=1000 ratio=2 --json')).stdout);
    const order = JSON.parse((await run(`order ${id} --reference O-1 --json`)).stdout);
    expect(order.orderedFrom).to.equal(id);
    const shown = await run(`audit show ${id}`);
    expect(JSON.parse(shown.stdout).id).to.equal(id);
    expect(shown.stderr).to.include(order.id);
    expect((await run(`audit search --ordered-from ${id}`)).stdout).to.match(
      new RegExp(`${order.id}.*O-1 +ordered from ${id}`),
    );
  });

  it('makes a token that expires and keeps to its own decisions, and warns that the service must be private', async () => {
    const made = await run('token create shop --role client --own-decisions --expires 2999-12-31');
    expect(made.stderr).to.include('PITCHLINE_PRIVATE');
    expect((await run('token list')).stdout).to.include('own decisions, expires 3000-01-01T00:00:00.000Z');
    expect((await run('token create other --own-decisions')).stderr).to.include('Give the role client.');
  });
});
