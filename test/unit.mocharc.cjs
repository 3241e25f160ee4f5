// Chooses the files of `npm run test:unit`: those that need no build, browser, store or child process, and run quickly.
const { readdirSync, readFileSync } = require('node:fs');
const { join } = require('node:path');

const FOLDERS = ['common', 'mechanics', 'engine', 'rulebook', 'selection', 'decisions', 'authoring'];
const NEEDS_MORE = /support\/(processes|postgres)|\b(useService|startTestService|openPitchline|openStore|Revisions)\b/;
/** These try thousands of generated cases, or review a whole rulebook in each test. */
const SLOW = /(fuzz|properties|exhaustive)\.test\.ts$|authoring.(guard|workbook)/;

module.exports = {
  reporter: 'dot',
  parallel: true,
  jobs: 2,
  spec: FOLDERS.map((name) => join(__dirname, name))
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((path) => join(folder, path)))
    .filter((file) => file.endsWith('.test.ts') && !SLOW.test(file) && !NEEDS_MORE.test(readFileSync(file, 'utf8'))),
};
