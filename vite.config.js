import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { defineConfig } from 'vite';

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

export default defineConfig({
  root: 'src/web',
  base: './',
  logLevel: 'warn',
  oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
  plugins: [copySwaggerUi],
  build: {
    outDir: '../../dist/web',
    emptyOutDir: true,
    // Nothing is inlined, since the content security policy allows no data: URL and no inline script.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    rollupOptions: { input: { index: 'src/web/index.html', reference: 'src/web/reference/index.html' } },
  },
});
