// Bundles the compiled command and service into dist/bundle/. With their packages they have some 1,000 modules, and Node
// takes about a millisecond to load each. The library, dist/src/index.js, is the compiler's output and is not bundled.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { build } from 'vite';

/** Packages that are loaded from node_modules at run time. */
const EXTERNAL = [
  // They load files of their own: a native binary, and a worker script.
  ...['libsql', 'piscina'],
  // They are large, and most commands never load them.
  ...['pg', 'winston', 'iconv-lite', 'jschardet'],
  // They handle network input, so a security update must take effect without a new build.
  ...['express', 'express-rate-limit', 'compression', 'cors', 'helmet', 'prom-client'],
];

/** Service files and scripts name these paths, so they stay the same in every release. */
const ENTRY_POINTS = {
  'dist/server.js': './bundle/server.js',
  'dist/src/cli/main.js': '../../bundle/cli.js',
};

await build({
  configFile: false,
  logLevel: 'warn',
  ssr: { noExternal: true, external: EXTERNAL },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/bundle',
    license: { fileName: 'licenses.md' },
    rollupOptions: {
      input: {
        server: 'dist/server.js',
        cli: 'dist/src/app/cli/main.js',
        // The worker pool looks for this file beside its own, so all chunks share one folder.
        'worker-main': 'dist/src/decisions/workers/worker-main.js',
      },
      output: {
        comments: { legal: true, annotation: false, jsdoc: false },
        entryFileNames: '[name].js',
        chunkFileNames: '[name]-[hash].js',
      },
    },
  },
});

for (const [path, bundle] of Object.entries(ENTRY_POINTS)) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, `#!/usr/bin/env node\nimport '${bundle}';\n`, { mode: 0o755 });
}
