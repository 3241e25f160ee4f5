import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join, relative } from 'node:path';
import { expect } from 'chai';
import { PACKAGE_FOLDER } from '../../src/rulebook/shipped.js';
import { scratchFolder, startTestService, TOKEN } from '../support/service.js';

const PAGES = [
  'README.md',
  ...readdirSync(join(PACKAGE_FOLDER, 'docs'), { recursive: true }).map((path) => join('docs', path)),
].filter((path) => path.endsWith('.md'));
const textOf = (page) => readFileSync(join(PACKAGE_FOLDER, page), 'utf8');
const END_MARKER = '--- the command ended ---';

/** The commands of a page's `console` blocks, each with the lines that the page shows under it. */
function stepsIn(text) {
  const blocks = [...text.matchAll(/^```console\n(.*?)^```/gms)].map(([, block]) => block);
  return blocks.flatMap((block) =>
    block
      .split(/^\$ /m)
      .slice(1)
      .map((step) => {
        const [, command, expected] = /^((?:.*\\\n)*.*)\n([^]*)$/.exec(step);
        return { command, expected: expected.split('\n').filter((line) => line.trim() !== '') };
      }),
  );
}

/** The first expected line that the output lacks. Spacing is ignored, so a page may wrap a line; `…` matches any text. */
function firstMissing(expected, output) {
  const withoutSpaces = output.replace(/\s+/g, '');
  let from = 0;
  return expected.find((line) =>
    line
      .replace(/\s+/g, '')
      .split('…')
      .some((piece) => {
        const at = withoutSpaces.indexOf(piece, from);
        from = at + piece.length;
        return at < 0;
      }),
  );
}

/** Runs the commands in one shell, with a service running on the same store, and returns each one's output. */
async function runSteps(steps) {
  const cwd = scratchFolder();
  cpSync(join(PACKAGE_FOLDER, 'examples'), join(cwd, 'examples'), { recursive: true });
  const bin = join(scratchFolder(), 'bin');
  const { bin: commands } = JSON.parse(textOf('package.json'));
  mkdirSync(bin);
  writeFileSync(
    join(bin, 'pitchline'),
    `#!/bin/sh\nexec "${process.execPath}" "${join(PACKAGE_FOLDER, commands.pitchline)}" "$@"\n`,
    { mode: 0o755 },
  );
  const service = await startTestService({ dataFolder: join(cwd, 'pitchline-data') });
  const script = steps.map(
    ({ command }) => `${command.replaceAll('http://127.0.0.1:3000', service.url)}\necho '${END_MARKER}'`,
  );
  const env = { PATH: bin + delimiter + process.env.PATH, HOME: cwd, TOKEN };
  const shell = spawn('bash', ['-c', ['exec 2>&1', ...script].join('\n')], {
    cwd,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
    timeout: 150_000,
  });
  let output = '';
  shell.stdout.setEncoding('utf8').on('data', (text) => (output += text));
  await once(shell, 'close');
  await service.close();
  return output.replaceAll(service.url, 'http://127.0.0.1:3000').split(END_MARKER);
}

const anchorsIn = (text) =>
  [...text.matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, '')
      .replaceAll(' ', '-'),
  );

describe('the manual', () => {
  for (const page of PAGES.filter((path) => stepsIn(textOf(path)).length > 0)) {
    it(`shows in ${page} what its commands print`, async function () {
      this.timeout(180_000);
      const steps = stepsIn(textOf(page));
      const outputs = await runSteps(steps);
      steps.forEach(({ command, expected }, index) =>
        expect(
          firstMissing(expected, outputs[index] ?? ''),
          `$ ${command}\n${outputs[index]?.slice(0, 3000)}\n`,
        ).to.equal(undefined),
      );
    });
  }

  it('links only to pages and headings that exist', () => {
    const broken = PAGES.flatMap((page) =>
      [...textOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)]
        .filter(([, path, anchor]) => {
          const target = path === '' ? page : join(dirname(page), path);
          return (
            !existsSync(join(PACKAGE_FOLDER, target)) || (anchor !== '' && !anchorsIn(textOf(target)).includes(anchor))
          );
        })
        .map(([link]) => `${page} ${link}`),
    );
    expect(broken).to.deep.equal([]);
  });

  it('names only source files and folders that exist', () => {
    const missing = PAGES.flatMap((page) =>
      [...textOf(page).matchAll(/(?<![\w/.-])(?:src|test|scripts|bench)\/[\w./-]*\w/g)]
        .filter(([path]) => !existsSync(join(PACKAGE_FOLDER, path)))
        .map(([path]) => `${page} ${path}`),
    );
    expect(missing).to.deep.equal([]);
  });

  it('links to each page from the index of its folder', () => {
    const unlisted = PAGES.filter((page) => !page.endsWith('README.md')).filter((page) => {
      const folder = dirname(page) === 'docs' ? '.' : dirname(page);
      return !textOf(join(folder, 'README.md')).includes(`(${relative(folder, page)}`);
    });
    expect(unlisted).to.deep.equal([]);
  });
});
