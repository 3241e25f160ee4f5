// Renews examples/range/range.xlsx: node --import @oxc-node/core/register scripts/write-example-range.js
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeWorkbook } from '../src/common/sheets/xlsx/write-xlsx.js';
import { EXAMPLE_RANGE, exampleSheets } from './example-range.js';

writeFileSync(join(EXAMPLE_RANGE, 'range.xlsx'), await writeWorkbook(await exampleSheets()));
