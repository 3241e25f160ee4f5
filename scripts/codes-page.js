import { join } from 'node:path';
import { isInAnswers } from '../src/common/messages/areas.ts';
import { ENGLISH } from '../src/common/messages/english.ts';

export const CODES_PAGE = join(import.meta.dirname, '..', 'docs', 'integrate', 'codes.md');

/** The page that lists each code of the program with its English. */
export function codesPage() {
  const codes = Object.keys(ENGLISH).filter(isInAnswers).sort();
  const rows = codes.map((code) => `| \`${code}\` | \`\` ${ENGLISH[code].replaceAll('|', '\\|')} \`\` |`);
  return `# Message codes

These are the program's codes, with their English in ICU MessageFormat. The names in braces are the message's \`values\`.
[Messages and languages](messages.md) explains them, and the codes of rule text. \`scripts/write-codes.js\` writes this page.

| Code | English |
|---|---|
${rows.join('\n')}
`;
}
