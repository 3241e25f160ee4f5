import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { runCommand } from '../../support/processes.js';
import { scratchFolder } from '../../support/service.js';
import { readDxf } from './plane.js';

describe('the commands for layouts', () => {
  const cwd = scratchFolder();
  const run = async (code, line) => {
    const ended = await runCommand(line.split(' '), { cwd });
    expect(ended.code, ended.stderr).to.equal(code);
    return ended.stdout;
  };

  it('go from stages to a path with an idler, and to its DXF', async () => {
    const { stages } = JSON.parse(await run(0, 'stages --power 1 --driver-speed 900 --ratio 9 --chain 40 --json'));
    writeFileSync(join(cwd, 'path.json'), await run(0, `layout ${stages[1].id}`));
    expect(await run(0, 'path path.json --sprocket 250,290,21,slide --out path.dxf')).to.match(
      /accepted.*Sprocket 3 slides/s,
    );
    expect(readDxf(readFileSync(join(cwd, 'path.dxf'), 'utf8')).on('OUTLINE')).to.have.length(3);
  });

  it('lay out and calculate the drive that is named, with its verdict', async () => {
    const { id } = JSON.parse(await run(0, 'select --power 15 --driver-speed 900 --ratio 2 --json'));
    const named = `${id} --chain 35 --strands 1 --small-teeth 19`;
    const { stdout, stderr } = await runCommand(`layout ${named}`.split(' '), { cwd });
    expect(stderr).to.match(/This drive is rejected.*power-rating/s);
    writeFileSync(join(cwd, 'weak.json'), stdout);
    expect(await run(1, 'path weak.json')).to.match(/^CHE35: .*rejected.*power-rating/s);
    expect(await run(0, `datasheet ${named}`)).to.contain('Calculation: CHE35 on 19/38 teeth, rejected');
    await run(1, `datasheet ${id} --chian 35`);
  });

  it('fail on a path that no chain can take, and write no file', async () => {
    const line = 'path --chain 40 --sprocket -250,0,20 --sprocket 0,-200,20,outside --sprocket 250,0,20 --out none.dxf';
    expect(await run(1, line)).to.match(/no length: rejected.*does not touch the chain/s);
    expect(existsSync(join(cwd, 'none.dxf'))).to.equal(false);
  });

  it('print a sprocket as DXF', async () => {
    expect(readDxf(await run(0, 'sprocket --chain 08B --teeth 19 --bore 25')).on('BORE')[0].radius).to.equal(12.5);
  });
});
