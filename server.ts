import { serve } from './src/http/serve.js';
import { describeError } from './src/problems/refusal.js';
import { readSettings } from './src/settings/settings.js';

try {
  await serve(readSettings());
} catch (error) {
  console.error(describeError(error));
  process.exitCode = 1;
}
