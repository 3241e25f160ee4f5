// Renews the reference of message codes from locales/en/: node --import @oxc-node/core/register scripts/write-codes.js
import { writeFileSync } from 'node:fs';
import { CODES_PAGE, codesPage } from './codes-page.js';

writeFileSync(CODES_PAGE, codesPage());
