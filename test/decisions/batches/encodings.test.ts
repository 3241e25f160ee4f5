import { expect } from 'chai';
import iconv from 'iconv-lite';
import { Refusal } from '../../../src/index.js';
import { saved } from './books.js';
import { expectDuties, questionsOn, rowsOf, useReading } from './outcomes.js';

const HEADER = 'Tag|Torque|Driver speed|Ratio';
const ROW = 'M1|50|100|2';

/** Each place in which one word can change the duty, though all else in the file is ASCII. */
const listsWith = (word: string): string[][] => [
  [word, HEADER, ROW],
  [HEADER, `||${word}|`, ROW],
  [HEADER, ROW, word],
  ...['Remarks', 'Name', 'Zone', 'Machine', 'Temperature', 'Centers'].map((name) => [
    `${HEADER}|${name}`,
    `${ROW}|${word}`,
  ]),
  [`${HEADER}|${word}`, `${ROW}|220`],
  [HEADER.replace('Torque', `Torque (${word})`), ROW],
];

const WESTERN = ['Oven at 220 °C', '220°C', '°F', 'kgf·m', '15½ in', '500000 µm', 'starke Stöße', 'Kugelmühle'];
const WORDS = {
  'windows-1252': WESTERN,
  cp850: WESTERN,
  macintosh: WESTERN.filter((word) => !word.includes('½')),
  big5: ['破碎機', '公斤米', '重衝擊', '220℃'],
  gbk: ['破碎机', '公斤米', '重载', '220℃'],
  shift_jis: ['クラッシャー', '破砕機', '馬力', '220℃'],
  'windows-874': ['แรงม้า', 'เครื่องบด'],
};

describe('a list that is not Unicode', () => {
  const pitchline = useReading();

  /** The duty of the list's first row, or undefined where the list or that row ends in a question. */
  async function dutyOf(file: Uint8Array): Promise<unknown> {
    try {
      return (await rowsOf(pitchline, file)).rows.find(({ decision }) => decision)?.decision.duty;
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }

  for (const [encoding, words] of Object.entries(WORDS)) {
    it(`gives the duty that it gives in UTF-8, or a question, however ${encoding} is guessed`, async () => {
      for (const lines of words.flatMap(listsWith)) {
        const duty = await dutyOf(saved(lines, ',', encoding));
        if (duty) expect(duty, lines.join('\n')).to.eql(await dutyOf(saved(lines)));
      }
    });
  }

  it('is read with accents and common symbols in its remarks', async () => {
    for (const remark of ['Ölwechsel fällig', 'Café', 'Hall 1 – north', '40 €', 'Ø25', 'FÖRDERER']) {
      await expectDuties(pitchline, saved([`${HEADER}|Remarks`, `${ROW}|${remark}`], ',', 'windows-1252'), [
        { torque: 50 },
      ]);
    }
  });

  it('ends in a question where one stray byte makes UTF-8 look like a code page', async () => {
    const list = Buffer.concat([
      Buffer.from('Oven at 220 °C\nTorque,Driver speed,Ratio,Remarks\n50,100,2,Caf'),
      Buffer.of(0xe9, 0x0a),
    ]);
    expect(await questionsOn(pitchline, list)).to.match(/^encoding: /m);
    expect(await questionsOn(pitchline, Buffer.concat([Buffer.from('\ufeff'), list]))).to.match(/^encoding: /m);
  });

  it('names the encoding option in every question about a heading', async () => {
    const text = 'Tag,Drehmoment,Drehzahl,Zuschläge\nM1,50,100,220';
    for (const options of [{}, { encoding: 'cp850' }, { mapping: { Öfen: 'temperature' } }]) {
      const questions = (await questionsOn(pitchline, iconv.encode(text, 'windows-1252'), options)).split('\n');
      expect(questions.length).to.be.above(1);
      for (const question of questions) expect(question).to.contain('the encoding option');
    }
    expect(await questionsOn(pitchline, Buffer.from(text))).not.to.contain('encoding');
  });
});
