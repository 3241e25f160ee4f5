// Renews schemas/, which editors read, from the schemas in src/rulebook/schemas/: npx tsx scripts/write-schemas.js
import { writeFileSync } from 'node:fs';
import { readFolder, schemaText } from '../src/rulebook/folder.ts';
import { kindOfFile } from '../src/rulebook/schemas/files.ts';

for (const kind of Object.keys(await readFolder('.')).map(kindOfFile)) {
  writeFileSync(`schemas/${kind.name}.json`, schemaText(kind));
}
