import { serve } from './src/app/http/serve.js';
import { describeError } from './src/common/refusal.js';
import { readSettings } from './src/app/settings.js';

try {
  await serve(readSettings());
} catch (error) {
  console.error(describeError(error));
  process.exitCode = 1;
}
