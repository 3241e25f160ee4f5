// Runs the service from its sources, restarting it on each change, and serves the web app with Vite, which reloads the page.
import { spawn } from 'node:child_process';
import { createServer } from 'vite';

const HOST = '127.0.0.1';
const PORT = process.env.PORT || '3000';
/** Vite passes these on to the service: the API, and the files of Swagger UI, which only the build copies. */
const SERVICE_PATHS = '^/(v1/|openapi\\.json|healthz|readyz|metrics|reference/swagger-ui/)';

const vite = await createServer({
  clearScreen: false,
  logLevel: 'info',
  optimizeDeps: { entries: ['**/index.html'] },
  server: { host: HOST, proxy: { [SERVICE_PATHS]: `http://${HOST}:${PORT}` } },
});
await vite.listen();
vite.printUrls();

const service = spawn(
  process.execPath,
  ['--watch', '--watch-preserve-output', '--import', '@oxc-node/core/register', 'server.ts'],
  { env: { ...process.env, HOST, PORT }, stdio: 'inherit' },
);
process.once('exit', () => service.kill());
service.once('exit', (code) => process.exit(code ?? 1));
