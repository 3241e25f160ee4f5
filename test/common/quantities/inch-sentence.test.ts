import { expect } from 'chai';
import { inchSentence } from '../../../src/common/quantities/inch-sentence.js';

/** By hand, at 25.4 mm to the inch: 100 mm is 3.94 in, 200 mm 7.87 in, 300 mm 11.8 in, and 12.7 mm 0.5 in. */
function itRewrites(behaviour, rows) {
  it(behaviour, () => {
    for (const [metric, inch = metric] of rows) expect(inchSentence(metric)).to.equal(inch);
  });
}

describe('figures typed into a sentence, in inch units', () => {
  itRewrites('converts every number of a list', [
    ['use 100, 200 or 300 mm', 'use 3.94, 7.87 or 11.8 in'],
    ['use 100, 200, and 300 mm.', 'use 3.94, 7.87, and 11.8 in.'],
    ['use 100, 200, 300 mm', 'use 3.94, 7.87, 11.8 in'],
    ['use 100 or 200 or 300 mm', 'use 3.94 or 7.87 or 11.8 in'],
    ['use 12.7, 100 to 200 or 300 mm', 'use 0.5, 3.94 to 7.87 or 11.8 in'],
    ['a box of 100 × 200 × 300 mm', 'a box of 3.94 × 7.87 × 11.8 in'],
    ['use 100-200 mm', 'use 3.94-7.87 in'],
    ['at −10, 0 or 60 °C', 'at 14, 32 or 140 °F'],
  ]);

  itRewrites('tells a thousands separator from the comma of a list', [
    ['use 1,270, 2,540 or 5,080 mm', 'use 50, 100 or 200 in'],
    ['use 254, 508 or 1,016 mm', 'use 10, 20 or 40 in'],
    ['use 1,270 mm', 'use 50 in'],
  ]);

  itRewrites('leaves a number that only stands before a quantity', [
    ['No. 40, 12.7 mm', 'No. 40, 0.5 in'],
    ['For No. 40, 100 or 200 mm', 'For No. 40, 3.94 or 7.87 in'],
    ['For No. 40-2, 100, 200 or 300 mm', 'For No. 40-2, 3.94, 7.87 or 11.8 in'],
    ['For CHE40, 100 or 200 mm', 'For CHE40, 3.94 or 7.87 in'],
    ['In case 2, 100 or 200 mm', 'In case 2, 3.94 or 7.87 in'],
    ['At a ratio of 2, 100 to 200 mm', 'At a ratio of 2, 3.94 to 7.87 in'],
    ['The ratio is 2, and 300 mm is left', 'The ratio is 2, and 11.8 in is left'],
    ['2 × 7.457 kW', '2 × 10 hp'],
    ['No. 40、12.7 mm', 'No. 40、0.5 in'],
    ['โซ่เบอร์ 40 100 หรือ 200 mm', 'โซ่เบอร์ 40 3.94 หรือ 7.87 in'],
  ]);

  itRewrites('reads Chinese lists and ranges, with or without spaces', [
    ['請使用 100、200 或 300 mm。', '請使用 3.94、7.87 或 11.8 in。'],
    ['请使用100、200或300mm的轴', '请使用3.94、7.87或11.8 in的轴'],
    ['長度100～200 mm以內', '長度3.94～7.87 in以內'],
    ['溫度-10至60℃之間', '溫度14至140 °F之間'],
    ['第 2 段，100 mm', '第 2 段，3.94 in'],
  ]);

  itRewrites('reads Thai lists and ranges, with or without spaces', [
    ['ใช้ 100, 200 หรือ 300 mm', 'ใช้ 3.94, 7.87 หรือ 11.8 in'],
    ['ใช้ 100 200 หรือ 300 mm', 'ใช้ 3.94 7.87 หรือ 11.8 in'],
    ['ระยะ100ถึง200 mmเท่านั้น', 'ระยะ3.94ถึง7.87 inเท่านั้น'],
  ]);

  itRewrites('leaves quotations, names and other units alone', [
    ['"100 mm" is not 100 mm', '"100 mm" is not 3.94 in'],
    ['「100 mm」不是100 mm', '「100 mm」不是3.94 in'],
    ['“100 mm” ไม่ใช่ 100 mm', '“100 mm” ไม่ใช่ 3.94 in'],
    ['名稱"100 mm"不是100 mm', '名稱"100 mm"不是3.94 in'],
    ['40N鏈條'],
    ['Motor 7.5kW'],
    ['100 mm/s, 5 min and 1,5 mm'],
  ]);

  it("leaves a user's own text alone", () => {
    expect(inchSentence('馬達7.5kW：長度100mm', { userText: '馬達7.5kW' })).to.equal('馬達7.5kW：長度3.94 in');
  });
});
