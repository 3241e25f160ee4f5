import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath, URL } from 'node:url';
import { defineConfig, normalizePath } from 'vite';

const SWAGGER_UI_FILES = [
  'swagger-ui-bundle.js',
  'swagger-ui-bundle.js.LICENSE.txt',
  'swagger-ui.css',
  'LICENSE',
  'NOTICE',
];

/** Copies Swagger UI beside the API page. It comes ready built, and must stay out of the web app's bundle. */
const copySwaggerUi = {
  name: 'copy-swagger-ui',
  generateBundle() {
    for (const name of SWAGGER_UI_FILES) {
      const source = readFileSync(createRequire(import.meta.url).resolve(`swagger-ui-dist/${name}`));
      this.emitFile({ type: 'asset', fileName: `reference/swagger-ui/${name}`, source });
    }
  },
};

/**
 * Pages share the service's readers of numbers, but never show their errors. So the service's English, which would be
 * a tenth of the bundle, is replaced by that of the pages.
 */
const omitServiceEnglish = {
  name: 'omit-service-english',
  enforce: 'pre',
  resolveId: (source, importer) =>
    source === './english.js' && importer.endsWith('/common/messages/say.ts')
      ? normalizePath(fileURLToPath(new URL('src/web/language/page-english.ts', import.meta.url)))
      : null,
};

export default defineConfig({
  root: 'src/web',
  base: './',
  logLevel: 'warn',
  oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
  plugins: [copySwaggerUi, omitServiceEnglish],
  build: {
    outDir: '../../dist/web',
    emptyOutDir: true,
    // Nothing is inlined, since the content security policy allows no data: URL and no inline script.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    rollupOptions: { input: { index: 'src/web/index.html', reference: 'src/web/reference/index.html' } },
  },
});
