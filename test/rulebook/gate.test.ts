import { expect } from 'chai';
import { checkRulebook } from '../../src/index.js';
import { all, chainIn, checkIn, draft, limit, lookupIn, OURS } from '../support/rulebooks.js';

const LAYOUT = 'rules/drive/layout.json';
const comparisonOf = (files, id) => checkIn(files, id).require.all[0];
const formula = (fact, expression, unit?) => (files) =>
  files[LAYOUT].formulas.push({ fact, label: fact, unit, expression, source: OURS });
const input = (declared) => (files) => files['rules/drive/inputs.json'].inputs.push({ label: 'New', ...declared });
const nested = (depth) => (depth === 0 ? all(['ratio', 'lessThan', 9]) : { not: nested(depth - 1) });

/** Each fault, and the one line that must name it: file, place and message. */
const FAULTS = {
  'a misspelt fact': [
    (files) => (comparisonOf(files, 'wrap-angle').fact = 'wrapAngelDeg'),
    `${LAYOUT} checks[0].require.all[0].fact There is no fact "wrapAngelDeg". Did you mean "wrapAngleDeg"?`,
  ],
  'a misspelt fact as a limit': [
    limit('envelope', { fact: 'maxEnvelope' }),
    /value\.fact .*Did you mean "maxEnvelopeMm"/,
  ],
  'an unknown operator': [
    (files) => (comparisonOf(files, 'wrap-angle').operator = 'greaterThanInclusiv'),
    /all\[0\]\.operator .*Did you mean "greaterThanInclusive"/,
  ],
  'a misspelt member': [(files) => (checkIn(files, 'wrap-angle').wen = {}), /checks\[0\]\.wen .*Did you mean "when"/],
  'a path, which would run an expression': [
    (files) => (comparisonOf(files, 'wrap-angle').path = '$.x'),
    /path There is no such field/,
  ],
  'an empty any, which the engine takes as true': [
    (files) => (checkIn(files, 'wrap-angle').require = { any: [] }),
    /any This must not be empty/,
  ],
  'half a comparison': [
    (files) => delete comparisonOf(files, 'wrap-angle').value,
    /all three of fact, operator and value/,
  ],
  'a limit in quotes': [limit('wrap-angle', '120'), /wrapAngleDeg is a number in °, and "120" is not/],
  'a null limit': [limit('wrap-angle', null), /not null/],
  'a list where one value belongs': [limit('wrap-angle', [120]), /takes one value, not a list/],
  'an order between words': [
    (files) => (comparisonOf(files, 'lube-free-shock').operator = 'lessThan'),
    /compares numbers, and series is text/,
  ],
  'a comparison across units': [
    limit('envelope', { fact: 'powerKw' }),
    /a number in mm and cannot be compared with powerKw, a number in kW/,
  ],
  'an unknown choice': [limit('corrosive-environment', 'stainles'), /no series "stainles". Did you mean "stainless"/],
  'an unknown placeholder': [
    (files) => (checkIn(files, 'wrap-angle').message = 'Is {actaul}.'),
    /message .*Did you mean "actual"/,
  ],
  'a duplicate id': [
    (files) => (checkIn(files, 'max-span').id = 'wrap-angle'),
    /checks\[2\] The id "wrap-angle" already stands in .*checks\[0\]/,
  ],
  'a duplicate fact': [formula('serviceFactor', '1'), /The fact "serviceFactor" already stands/],
  'a fact of the core set by a rule': [formula('wrapAngleDeg', '180', '°'), /already uses the name "wrapAngleDeg"/],
  'a gap between bands': [
    (files) => (lookupIn(files, 'speedFactor').rows[1].when.all[0].value = 16),
    /gap: no row gives speedFactor where chainSpeedMPerMin is 15.5 m\/min/,
  ],
  'a gap of one point': [
    (files) => (lookupIn(files, 'speedFactor').rows[0].when.all[0].operator = 'lessThan'),
    /gap: .* is 15 m\/min/,
  ],
  'overlapping bands': [
    (files) => (lookupIn(files, 'speedFactor').rows[1].when.all[0].operator = 'greaterThanInclusive'),
    /rows\[1\] This row overlaps rows\[0\] where chainSpeedMPerMin is 15 m\/min/,
  ],
  'a strand count with no factor': [
    (files) => (chainIn(files, 'CHE40').maxStrands = 7),
    /no row gives strandFactor where strands is 7/,
  ],
  'a cycle': [
    (files) => [formula('hen', 'egg + 1')(files), formula('egg', 'hen + 1')(files)],
    /in a circle: hen → egg → hen/,
  ],
  'a check that contradicts itself': [limit('center-range', 60), /center-range: it can never hold/],
  'a limit that no drive can reach': [limit('wrap-angle', 200), /wrap-angle: it can never hold/],
  'a check that never applies': [
    (files) =>
      (checkIn(files, 'wrap-angle').when = all(['series', 'equal', 'steel'], ['series', 'equal', 'stainless'])),
    /it can never apply/,
  ],
  'a sum across units': [formula('odd', 'envelopeMm + 2 * powerKw', 'mm'), /mixes mm with kW/],
  'a sum declared in another unit': [
    formula('odd', 'envelopeMm + 5', 'kN'),
    /gives a number in mm, and odd is a number in kN/,
  ],
  'code for an expression': [formula('odd', 'process.exit(1)'), /not plain arithmetic/],
  'a missing source': [
    (files) => (checkIn(files, 'wrap-angle').source.ref = 'misumi'),
    /no source "misumi". Did you mean "misumi-chain-drive"/,
  ],
  'a figure without a source': [
    (files) => (chainIn(files, 'CHEM40').allowableTensionKn = 2),
    /has "allowableTension" in its sources/,
  ],
  'a missing chain': [
    (files) =>
      files['catalog/sprockets.json'].boreOverrides.push({ chain: 'CHE45', teeth: 19, maxBoreMm: 30, source: OURS }),
    /boreOverrides\[0\]\.chain There is no chain "CHE45"/,
  ],
  'a missing rating table': [(files) => delete files['catalog/ratings/CHE40.json'], /no rating table by teeth "CHE40"/],
  'an allowable tension above the breaking load': [
    (files) => (chainIn(files, 'CHE40').allowableTensionKn = 36.3),
    /not below the breaking load/,
  ],
  'a series with no rank': [
    (files) => files['rules/drive/search.json'].ranking.accepted[0].order.pop(),
    /The series "stainless" has no place in this order/,
  ],
  'a misprint in a rating table': [
    (files) => (files['catalog/ratings/CHE40.json'].rows[10].kw[5] = 15.6),
    /CHE40\.json rows\[10\]\.kw\[5\] .*15\.6.*1\.5\d/,
  ],
  'a default outside its range': [
    input({ field: 'gap', type: 'number', minimum: 0, maximum: 5, default: 9 }),
    /9 is not a value that this input takes/,
  ],
  'a number without a range': [input({ field: 'gap', type: 'number' }), /needs a range/],
  'another unit for an input that the core reads': [
    (files) => (files['rules/drive/inputs.json'].inputs.find(({ field }) => field === 'centerDistance').unit = 'in'),
    /must stay: wantedCenterDistanceMm number mm/,
  ],
  'no capacity check at all': [
    (files) =>
      ['power-rating', 'working-tension', 'starting-tension'].forEach((id) => (checkIn(files, id).severity = 'note')),
    /any size would pass/,
  ],
  'a missing file': [(files) => delete files['catalog/machines.json'], 'catalog/machines.json  This file is missing.'],
  'a path that leaves its folder': [(files) => (files['rules/drive/../../x.json'] = { title: 'x' }), /no such file/],
  'a newer format': [(files) => (files['rules/rulebook.json'].format = 2), /format 2.*Upgrade/],
  'deep nesting': [(files) => (checkIn(files, 'wrap-angle').require = nested(5000)), /nests more than 40 levels/],
  'too many comparisons': [
    (files) => (checkIn(files, 'wrap-angle').require.all = Array(33).fill(comparisonOf(files, 'wrap-angle'))),
    /32 comparisons at most/,
  ],
  'too many rules': [
    (files) => files[LAYOUT].checks.push(...Array(1000).fill(checkIn(files, 'wrap-angle'))),
    /1000 checks, lookups and formulas at most/,
  ],
  'too many chains': [
    (files) => files['catalog/chains.json'].chains.push(...Array(500).fill(chainIn(files, 'CHE40'))),
    /500 entries at most/,
  ],
};

describe('the gate', () => {
  for (const [fault, [edit, expected]] of Object.entries(FAULTS)) {
    it(`refuses ${fault}`, async () => {
      const { problems, rulebook } = await checkRulebook(await draft(edit));
      const lines = problems.map(({ file, place, message }) => `${file} ${place} ${message}`);
      expect(rulebook).to.equal(undefined);
      if (typeof expected === 'string') expect(lines).to.deep.equal([expected]);
      else expect(lines.join('\n')).to.match(expected);
    });
  }

  it('lets a suspect cell pass once it is confirmed, and only at that value', async () => {
    const withCell = (value) =>
      draft((files) => {
        files['catalog/ratings/CHE40.json'].rows[10].kw[5] = value;
        files['catalog/ratings/CHE40.json'].confirmed = [{ row: '19', speedRpm: 300, value: 1.66 }];
      });
    expect((await checkRulebook(await withCell(1.66))).problems).to.deep.equal([]);
    expect((await checkRulebook(await withCell(1.76))).problems).to.have.length(1);
  });
});
