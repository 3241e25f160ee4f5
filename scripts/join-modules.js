// Joins the compiled modules of the command and the service into a few files. Node loads each module in about a
// millisecond, and they have some 1,000 with those of their packages, which was most of the time of a selection.
import { readFileSync } from 'node:fs';
import { build } from 'vite';

/** The packages of many modules that every start needs. All others are loaded from node_modules, as the library loads them. */
const JOINED = ['@sinclair/typebox', 'kysely', 'ajv', 'json-rules-engine', 'jsonc-parser', 'lowdb'];

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

await build({
  configFile: false,
  logLevel: 'warn',
  ssr: { noExternal: true, external: Object.keys(dependencies).filter((name) => !JOINED.includes(name)) },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist',
    emptyOutDir: false,
    license: { fileName: 'src/joined/licenses.md' },
    rollupOptions: {
      // A worker thread starts from the file beside the one that starts it.
      input: {
        server: 'dist/server.js',
        'src/cli/main': 'dist/src/cli/main.js',
        'src/joined/worker-main': 'dist/src/deciding/worker-main.js',
      },
      output: { entryFileNames: '[name].js', chunkFileNames: 'src/joined/[name]-[hash].js' },
    },
  },
});
