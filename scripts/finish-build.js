// Joins the command's compiled modules into a few files. Node loads each module in about a millisecond, and the command
// has some 800 with those of TypeBox and Kysely, which was most of the time of a selection.
import { readFileSync } from 'node:fs';
import { build } from 'vite';

/** The packages that come as hundreds of modules. All others are loaded from node_modules, as the library loads them. */
const JOINED = ['@sinclair/typebox', 'kysely'];

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

await build({
  configFile: false,
  logLevel: 'warn',
  ssr: { noExternal: JOINED, external: Object.keys(dependencies).filter((name) => !JOINED.includes(name)) },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/src/cli',
    emptyOutDir: false,
    license: { fileName: 'joined/licenses.md' },
    rollupOptions: {
      // A worker thread starts from the file beside the one that starts it.
      input: { main: 'dist/src/cli/main.js', 'joined/worker-main': 'dist/src/deciding/worker-main.js' },
      output: { entryFileNames: '[name].js', chunkFileNames: 'joined/[name]-[hash].js' },
    },
  },
});
