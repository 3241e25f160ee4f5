// Adds the rulebook of a finished release to releases/, from a checkout of that release:
//   node --import @oxc-node/core/register scripts/record-release.js ../released
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { documentOf } from '../src/rulebook/document.ts';
import { readFolder } from '../src/rulebook/files/folder.ts';
import { RELEASES_FOLDER, withoutTranslations } from '../src/rulebook/upgrade/releases.ts';
import { upgradeFiles } from '../src/rulebook/upgrade/upgrade.ts';

const checkout = process.argv[2];
const { version } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
const files = withoutTranslations(upgradeFiles(documentOf(await readFolder(checkout)).files));
mkdirSync(RELEASES_FOLDER, { recursive: true });
writeFileSync(join(RELEASES_FOLDER, `${version}.json.gz`), gzipSync(JSON.stringify({ format: 1, version, files })));
