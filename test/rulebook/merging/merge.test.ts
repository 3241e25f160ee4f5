import { expect } from 'chai';
import { diffFiles } from '../../../src/rulebook/diff.js';
import { mergeRulebooks } from '../../../src/rulebook/merging/merge.js';

const [FACTORS, LAYOUT, RATING, CHAINS] = [
  'rules/drive/factors.json',
  'rules/drive/layout.json',
  'catalog/ratings/C40.json',
  'catalog/chains.json',
];
const compare = (fact, operator, value) => ({ fact, operator, value });
const check = (id, fact, value) => ({ id, title: id, require: { all: [compare(fact, 'greaterThan', value)] } });

const rulebook = (...edits) => {
  const files = {
    [FACTORS]: {
      title: 'Factors',
      limits: [{ fact: 'lowSpeed', value: 50, unit: 'm/min' }],
      tables: [
        {
          fact: 'service',
          columns: ['load', 'mover'],
          rows: [
            ['smooth', 'motor', 1],
            ['heavy', 'motor', 1.5],
            ['heavy', 'engine', 1.7],
          ],
        },
        {
          fact: 'speed',
          columns: ['v'],
          rows: [
            ['<= 15', 1],
            ['<= 30', 1.2],
            ['', 1.6, 'carried-on'],
          ],
        },
      ],
      lookups: [
        {
          fact: 'strand',
          rows: [1, 2].map((count) => ({ when: { all: [compare('strands', 'equal', count)] }, value: count })),
        },
      ],
    },
    [LAYOUT]: {
      title: 'Layout',
      checks: [check('wrap', 'wrapDeg', 120), check('span', 'pitches', 30), check('gap', 'mm', 5)],
    },
    [RATING]: {
      speedsRpm: [100, 300],
      rows: [
        { label: '17', kw: [1, 2] },
        { label: '19', kw: [1.1, 2.2] },
      ],
    },
    [CHAINS]: {
      chains: [
        { id: 'C40', aliases: ['40'], tensionKn: 3.6 },
        { id: 'C80', tensionKn: 14.7 },
      ],
    },
  };
  for (const edit of edits.flat()) edit(files);
  return files;
};

const rows = (files, table) => files[FACTORS].tables[table].rows;
const checkIn = (files, id) =>
  Object.values(files)
    .flatMap((file) => file.checks ?? [])
    .find((entry) => entry.id === id);
const service = (row, value) => (files) => (rows(files, 0)[row][2] = value);
const wrap = (value) => (files) => (checkIn(files, 'wrap').require.all[0].value = value);
const band =
  (at, ...row) =>
  (files) =>
    rows(files, 1).splice(at, 0, row);
const rename = (from, to) => (files) => {
  files[to] = files[from];
  delete files[from];
};
const moveWrap = (files) => (files[FACTORS].checks = [files[LAYOUT].checks.shift()]);
const addColumn = (files) => {
  files[FACTORS].tables[0].columns.unshift('series');
  for (const row of rows(files, 0)) row.unshift('');
};
const addSpeed = (files) => {
  files[RATING].speedsRpm.splice(1, 0, 200);
  for (const row of files[RATING].rows) row.kw.splice(1, 0, 1.5);
};

const merge = (theirs, mine, side?) =>
  mergeRulebooks({ base: rulebook(), theirs: rulebook(theirs), mine: rulebook(mine) }, side && (() => side));

describe('the three-way merge', () => {
  const APART = {
    'two rows of one table': [service(1, 1.6), service(2, 1.8)],
    'two rows of a lookup': [0, 1].map((at) => (files) => (files[FACTORS].lookups[0].rows[at].value = 0.9)),
    'a figure, and a new row above it': [(files) => (rows(files, 1)[1][1] = 1.3), band(0, '<= 5', 0.9)],
    'new rows in different places': [band(2, '<= 50', 1.4), band(0, '<= 5', 0.9)],
    'a figure, and the source of its row': [service(1, 1.6), (files) => rows(files, 0)[1].push('tsubaki')],
    'a figure, and a new column': [service(1, 1.6), addColumn],
    'a figure, and the order of the rows': [service(0, 1.1), (files) => rows(files, 0).reverse()],
    'two cells of one rating row': [0, 1].map((at) => (files) => (files[RATING].rows[0].kw[at] = 0.5)),
    'a rating, and a new speed': [(files) => (files[RATING].rows[1].kw[1] = 2), addSpeed],
    'a limit, and the name of its file': [wrap(150), rename(LAYOUT, 'rules/drive/geometry.json')],
    'a rating, and the name of its file': [
      (files) => (files[RATING].rows[1].kw[1] = 2),
      rename(RATING, 'catalog/ratings/X.json'),
    ],
    'a new check, and the name of its file': [
      (files) => files[LAYOUT].checks.push(check('new', 'x', 1)),
      rename(LAYOUT, 'rules/drive/a.json'),
    ],
    'a limit, and the file that its check stands in': [wrap(150), moveWrap],
    'a removed check, and the name of its file': [
      (files) => files[LAYOUT].checks.pop(),
      rename(LAYOUT, 'rules/drive/a.json'),
    ],
    'a limit, and a comparison put before it': [
      wrap(150),
      (files) => checkIn(files, 'wrap').require.all.unshift(compare('teeth', 'known', true)),
    ],
    'a removed chain, and a figure of another': [
      (files) => (files[CHAINS].chains[0].tensionKn = 3),
      (files) => files[CHAINS].chains.pop(),
    ],
    'a name taken away, and one added': [
      (files) => files[CHAINS].chains[0].aliases.shift(),
      (files) => files[CHAINS].chains[0].aliases.push('08A'),
    ],
  };
  for (const [what, [first, second]] of Object.entries(APART)) {
    it(`keeps both of ${what}, whichever was published`, () => {
      const both = { files: rulebook(first, second), conflicts: [] };
      expect(merge(first, second)).to.deep.equal(both);
      expect(merge(second, first)).to.deep.equal(both);
    });
  }

  const edge = (cell) => (files) => (rows(files, 1)[1][0] = cell);
  const CLASHING = {
    'one limit': [wrap(150), wrap(130), 'wrap: wrapDeg > 150 was published, and this edit says wrapDeg > 130.'],
    'one cell': [
      service(2, 1.8),
      service(2, 1.9),
      'service where load is heavy and mover is engine: 1.8 was published, and this edit says 1.9.',
    ],
    'one band edge': [
      edge('<= 35'),
      edge('<= 40'),
      'speed where v <= 30: 1.2 where v <= 35 was published, and this edit says 1.2 where v <= 40.',
    ],
    'a figure and the conditions of its row': [
      (files) => (rows(files, 1)[1][1] = 1.3),
      edge('<= 40'),
      'speed where v <= 30: 1.3 where',
    ],
    'a limit and its operator': [
      wrap(150),
      (files) => (checkIn(files, 'wrap').require.all[0].operator = 'lessThan'),
      'wrapDeg > 150 was published',
    ],
    'a figure and its unit': [
      (files) => (files[FACTORS].limits[0].value = 40),
      (files) => (files[FACTORS].limits[0].unit = 'm/s'),
      'lowSpeed: ',
    ],
    'a check that one side removed': [
      wrap(150),
      (files) => files[LAYOUT].checks.shift(),
      'wrap: a change of it was published, and this edit removes it.',
    ],
    'two new chains of one id': [1, 2]
      .map((tensionKn) => (files) => files[CHAINS].chains.push({ id: 'C41', tensionKn }))
      .concat('C41: '),
  };
  for (const [what, [theirs, mine, message]] of Object.entries(CLASHING)) {
    it(`reports ${what} as a conflict, and takes the side that is chosen`, () => {
      const { files, conflicts } = merge(theirs, mine);
      expect(conflicts).to.have.length(1);
      expect(conflicts[0].message).to.include(message);
      expect(files).to.deep.equal(rulebook(theirs));
      expect(merge(theirs, mine, 'mine').files).to.deep.equal(rulebook(mine));
    });
  }

  it('asks which of two new rows comes first only where one case can match both', () => {
    const [theirs, mine] = [band(2, '<= 50', 1.4), band(2, '<= 40', 1.3)];
    expect(merge(theirs, mine).conflicts.map(({ place }) => place)).to.deep.equal(['speed rows (their order)']);
    expect(merge(theirs, mine, 'mine').files).to.deep.equal(rulebook(theirs, mine));
    expect(merge(theirs, mine, 'theirs').files).to.deep.equal(rulebook(mine, theirs));
    const [fluid, turbine] = ['fluid', 'turbine'].map((mover) => (files) => rows(files, 0).push(['heavy', mover, 1.4]));
    expect(merge(fluid, turbine)).to.deep.equal({ files: rulebook(fluid, turbine), conflicts: [] });
  });

  it('keeps, from a removed file, only the check that the other side edited', () => {
    const { files, conflicts } = merge(wrap(150), (edited) => delete edited[LAYOUT]);
    expect(conflicts.map(({ place }) => place)).to.deep.equal(['wrap']);
    expect(files[LAYOUT]).to.deep.equal({ title: 'Layout', checks: [check('wrap', 'wrapDeg', 150)] });
  });

  it('puts a word into the row of its meaning, wherever that has moved', () => {
    const row = (value, ...words) => ({ field: 'load', value, words });
    const file = (...values) => ({ 'catalog/words/english.json': { values } });
    const [light, heavy] = [row('smooth', 'even'), row('heavy', 'harsh')];
    const { files } = mergeRulebooks({
      base: file(light, heavy),
      theirs: file(light, row('heavy', 'harsh', 'brutal')),
      mine: file(light, row('moderate', 'uneven'), heavy),
    });
    expect(files).to.deep.equal(file(light, row('moderate', 'uneven'), row('heavy', 'harsh', 'brutal')));
  });

  it('keeps rating rows in the order of their teeth', () => {
    const [a, b] = ['25', '21'].map((label) => (files) => files[RATING].rows.push({ label, kw: [2, 3] }));
    expect(merge(a, b).files).to.deep.equal(rulebook(b, a));
  });

  it('keeps a stray copy and a malformed file, so that validation refuses them', () => {
    const stray = (files) => (files['rules/drive/layout_old.json'] = structuredClone(files[LAYOUT]));
    const misshapen = (files) =>
      Object.assign(files, { 'rules/drive/a.json': null, 'rules/drive/b.json': { checks: [1] } });
    expect(merge(service(1, 1.6), [stray, misshapen]).files).to.deep.equal(rulebook(service(1, 1.6), stray, misshapen));
  });
});

describe('the diff', () => {
  const lines = (...edits) => diffFiles(rulebook(), rulebook(edits)).map(({ text }) => text);

  it('names a cell by the conditions of its row, and points at it', () => {
    expect(diffFiles(rulebook(), rulebook(service(2, 1.06)))).to.deep.equal([
      {
        file: FACTORS,
        kind: 'changed',
        text: 'service where load is heavy and mover is engine: 1.7 → 1.06',
        place: 'service where load is heavy and mover is engine',
        entry: 'service',
        row: 'where load is heavy and mover is engine',
        path: ['tables', 0, 'rows', 2, 2],
        before: 1.7,
        after: 1.06,
      },
    ]);
  });

  it('shows a mistyped figure beside a new row, an edited band edge and a new order', () => {
    expect(lines((files) => (rows(files, 1)[2][1] = 1.06), band(0, '<= 5', 0.9))).to.deep.equal([
      'speed in any other case: 1.6 → 1.06',
      'speed where v <= 5: added 0.9',
    ]);
    expect(lines((files) => (rows(files, 1)[1][0] = '<= 35'))).to.deep.equal([
      'speed where v <= 30 (its v): "<= 30" → "<= 35"',
    ]);
    expect(lines((files) => rows(files, 1).reverse())).to.deep.equal(['speed rows: the order changed']);
    expect(lines((files) => (files[FACTORS].lookups[0].rows[1].value = 1.7))).to.deep.equal([
      'strand where strands is 2: 2 → 1.7',
    ]);
  });

  it('follows a rule into another file, and names each rule of a file that is gone', () => {
    expect(lines(wrap(150), rename(LAYOUT, 'rules/drive/a.json'))).to.deep.equal([
      `${LAYOUT}: renamed to rules/drive/a.json`,
      'wrap: 120 → 150',
    ]);
    expect(lines(moveWrap)).to.deep.equal([`wrap: moved here from ${LAYOUT}`]);
    expect(lines((files) => delete files[LAYOUT])).to.deep.equal(
      [LAYOUT, 'wrap', 'span', 'gap'].map((name) => `${name}: removed`),
    );
  });

  it('names ratings by their speed when a column comes between', () => {
    expect(lines(addSpeed)).to.deep.equal([
      'speedsRpm: added 200',
      'C40 row 17 at 200 r/min: added 1.5',
      'C40 row 19 at 200 r/min: added 1.5',
    ]);
  });

  it('shows where two long texts differ', () => {
    const titled = (end) => rulebook((files) => (files[LAYOUT].title = `${'word '.repeat(100)}${end}`));
    expect(diffFiles(titled('1.6'), titled('1.06'))[0].text).to.match(/^title: ….*1\.6" → ….*1\.06"$/);
  });
});
