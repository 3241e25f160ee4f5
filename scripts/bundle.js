// Joins the compiled modules of the command and the service into a few files. Node loads each module in about a
// millisecond, and they have some 1,000 with those of their packages, which was most of the time of a selection.
import { build } from 'vite';

/**
 * These are loaded from node_modules, as the library loads them: the native one, those that are loaded only on demand,
 * and those that face the network, whose updates must need no new build.
 */
const APART = [
  ...['libsql', 'pg', 'winston', 'iconv-lite'],
  ...['express', 'express-rate-limit', 'compression', 'cors', 'helmet', 'prom-client'],
];

await build({
  configFile: false,
  logLevel: 'warn',
  ssr: { noExternal: true, external: APART },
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
        'src/cli/main': 'dist/src/app/cli/main.js',
        'src/joined/worker-main': 'dist/src/decisions/worker-main.js',
      },
      output: {
        comments: { legal: true, annotation: false, jsdoc: false },
        entryFileNames: '[name].js',
        chunkFileNames: 'src/joined/[name]-[hash].js',
      },
    },
  },
});
