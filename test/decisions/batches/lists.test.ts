import { expect } from 'chai';
import { resultFile } from '../../../src/index.js';
import { saved, typedIn } from './books.js';
import { japanese, simplifiedChinese, thai, traditionalChinese } from './lists/asian.js';
import { english } from './lists/english.js';
import { german, unknown } from './lists/european.js';
import { expectDuties, questionsOn, useReading } from './outcomes.js';

const LANGUAGES = { english, traditionalChinese, simplifiedChinese, japanese, thai, german, unknown };

describe('lists as people keep them, in each form that their spreadsheets save', () => {
  const pitchline = useReading();

  for (const [language, { savedAs, decimalMark, lists }] of Object.entries(LANGUAGES)) {
    for (const [name, list] of Object.entries(lists)) {
      const files = () => [
        ...savedAs.map(([separator, encoding]) => ({ file: saved(list.lines, separator, encoding), encoding })),
        { file: typedIn(list.lines, decimalMark), encoding: 'none' },
      ];
      if ('asks' in list) {
        it(`${language}: asks about ${name}`, async () => {
          for (const { file } of files()) expect(await questionsOn(pitchline, file)).to.match(list.asks);
        });
        continue;
      }
      it(`${language}: reads ${name}, and its result file as the same duties`, async () => {
        for (const [at, { file, encoding }] of files().entries()) {
          const options = encoding === list.undetected ? { encoding } : {};
          if (options.encoding) expect(await questionsOn(pitchline, file)).to.contain('the encoding option');
          const batch = await expectDuties(pitchline, file, list.means, options);
          if (at < 2) await expectDuties(pitchline, await resultFile(batch, at ? 'xlsx' : 'csv'), list.means);
        }
      });
    }
  }
});
