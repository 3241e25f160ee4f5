// Renews schemas/, which editors read, from the schemas in src/rulebook/schemas/: node --import @oxc-node/core/register scripts/write-schemas.js
import { writeFileSync } from 'node:fs';
import { readFolder, schemaText } from '../src/rulebook/files/folder.ts';
import { kindOfFile } from '../src/rulebook/schemas/files.ts';

for (const kind of Object.keys(await readFolder('.')).map(kindOfFile)) {
  writeFileSync(`schemas/${kind.name}.json`, schemaText(kind));
}
