import { expect } from 'chai';
import { COMMAND_GROUPS } from '../../../src/app/cli/command-groups.js';

describe('the command groups', () => {
  it('list exactly the commands that their modules define', async () => {
    for (const { commands, load } of COMMAND_GROUPS) {
      expect(Object.keys((await load()).definitions)).to.deep.equal(Object.keys(commands));
    }
  });
});
