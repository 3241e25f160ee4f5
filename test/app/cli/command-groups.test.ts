import { expect } from 'chai';
import { Command } from 'commander';
import { COMMAND_GROUPS } from '../../../src/app/cli/command-groups.js';

describe('the command groups', () => {
  it('list exactly the commands that they add, with the same descriptions', async () => {
    for (const group of COMMAND_GROUPS) {
      const program = new Command();
      for (const add of await group.load()) add(program);
      const added = Object.fromEntries(program.commands.map((command) => [command.name(), command.description()]));
      expect(added).to.deep.equal(group.commands);
    }
  });
});
