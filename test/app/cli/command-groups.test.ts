import { expect } from 'chai';
import { Command } from 'commander';
import { CONTENTS } from '../../../src/app/cli/command-groups.js';

describe("the command's table of contents", () => {
  it('lists just the commands that each chapter adds, as they describe themselves', async () => {
    for (const chapter of CONTENTS) {
      const program = new Command();
      for (const add of await chapter.load()) add(program);
      const added = Object.fromEntries(program.commands.map((command) => [command.name(), command.description()]));
      expect(added).to.deep.equal(chapter.commands);
    }
  });
});
