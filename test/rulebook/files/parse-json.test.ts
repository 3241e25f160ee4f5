import { expect } from 'chai';
import { parseJson } from '../../../src/rulebook/files/parse-json.js';

const read = (text) => parseJson(Buffer.from(text));
/** Strings that could be mistaken for the end of a member, or for another member. */
const TRICKY = [':', '":', '\\', '\\"', '"a":1,"a":', '\\\\":', '\n:', '\u2028:'];

describe('reading JSON', () => {
  it('reads colons, quotes and backslashes inside strings as text', () => {
    for (const text of TRICKY) {
      const value = { [text]: text, list: [text, { a: text }] };
      expect(read(JSON.stringify(value))).to.deep.equal({ value });
    }
  });

  it('refuses a duplicate member, whatever surrounds it and however its name is escaped', () => {
    for (const quoted of TRICKY.map((text) => JSON.stringify(text))) {
      for (const second of ['"a"', '"\\u0061"']) {
        const text = `[{${quoted}: ${quoted}, "a": {"b": ${quoted}}, ${second}: ${quoted}}]`;
        expect(read(text).message, text).to.equal('"a" stands twice in this object.');
      }
    }
  });

  it('blames a trailing comma only where there is one', () => {
    for (const text of ['', ' \r\n', '\uFEFF']) expect(read(text).message).to.equal('This is empty.');
    for (const text of ['{"a":', '{"a": 1,', '[1,\n']) expect(read(text).message, text).to.include('ends too early');
    for (const text of ['{"a": }', '[1,,2]', '{1: 2}']) expect(read(text).message, text).to.match(/missing here\.$/);
    for (const text of ['{"a": 1, }', '[1,\n]']) expect(read(text).message, text).to.include('a comma may not follow');
  });

  it('takes 40 levels, and refuses 41 although they are valid JSON', () => {
    const nested = (levels) => read('['.repeat(levels) + ']'.repeat(levels));
    expect(nested(40)).to.have.property('value');
    expect(nested(41)).to.deep.equal({
      place: 'line 1, column 41',
      message: 'This nests too deeply.',
      code: 'json-syntax.too-deep',
      values: {},
    });
  });
});
