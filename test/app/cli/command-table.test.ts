import { expect } from 'chai';
import { COMMANDS } from '../../../src/app/cli/command-table.js';

describe('the command table', () => {
  it('lists exactly the commands that its modules define', async () => {
    for (const [name, [, load]] of Object.entries(COMMANDS)) {
      const defined = Object.keys(await load());
      expect(defined).to.include(name);
      expect(Object.keys(COMMANDS)).to.include.members(defined);
    }
  });
});
