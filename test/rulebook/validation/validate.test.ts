import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { checkRulebook, loadRulebook } from '../../../src/index.js';
import {
  all,
  chainIn,
  checkIn,
  draft,
  edited,
  errorsOf,
  limit,
  lookupIn,
  OURS,
  releasedDraft,
  rulebookFolder,
  tableIn,
} from '../../support/rulebooks.js';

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
    `${LAYOUT} checks[wrap-angle].require.all[0].fact There is no fact "wrapAngelDeg". Did you mean "wrapAngleDeg"?`,
  ],
  'a misspelt fact as a limit': [
    limit('envelope', { fact: 'maxEnvelope' }),
    /value\.fact .*Did you mean "maxEnvelopeMm"/,
  ],
  'an unknown operator': [
    (files) => (comparisonOf(files, 'wrap-angle').operator = 'greaterThanInclusiv'),
    /all\[0\]\.operator .*Did you mean "greaterThanInclusive"/,
  ],
  'a misspelt member': [
    (files) => (checkIn(files, 'wrap-angle').wen = {}),
    /checks\[wrap-angle\]\.wen .*Did you mean "when"/,
  ],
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
    /checks\[wrap-angle\] The id "wrap-angle" already stands higher up in this file/,
  ],
  'a duplicate fact': [formula('serviceFactor', '1'), /The fact "serviceFactor" already stands/],
  'a fact of the core set by a rule': [formula('wrapAngleDeg', '180', '°'), /already uses the name "wrapAngleDeg"/],
  'a table that ends too soon': [
    (files) => tableIn(files, 'speedFactor').rows.pop(),
    /tables\[speedFactor\]\.rows There is a gap: no row gives speedFactor where chainSpeedMPerMin is 71 m\/min/,
  ],
  'a row that the rows above it hide': [
    (files) => (tableIn(files, 'speedFactor').rows[0][0] = '<= 150'),
    /tables\[speedFactor\]\.rows\[<= 30\] This row can never apply/,
  ],
  'a decimal comma in a cell': [
    (files) => (tableIn(files, 'impactFactor').rows[0][1] = '<= 0,2'),
    /rows\[false, <= 0,2\]\.inertiaRatio 0,2 has a decimal comma\. Write 0\.2\./,
  ],
  'a decimal comma in a result, which JSON reads as two entries': [
    (files) => (tableIn(files, 'speedFactor').rows[1] = ['<= 30', 1, 2]),
    /If 1,2 is one figure, it has a decimal comma: write 1\.2/,
  ],
  'a row without its result': [
    (files) => tableIn(files, 'speedFactor').rows[1].pop(),
    /has one entry, and needs a cell/,
  ],
  'a blank result': [(files) => (tableIn(files, 'speedFactor').rows[1][1] = ''), /\.result A result is a value/],
  'a misspelt limit in a cell': [
    (files) => (tableIn(files, 'speedFactor').rows[2][0] = '<= lowSpedLimit'),
    /Did you mean "lowSpeedLimit"/,
  ],
  'a limit in another unit than its column': [
    (files) => (tableIn(files, 'stainlessKt').rows[0][0] = '<= lowSpeedLimit'),
    /a number in °C and cannot be compared with lowSpeedLimit, a number in m\/min/,
  ],
  'a misspelt column': [
    (files) => (tableIn(files, 'strandFactor').columns[0] = 'strand'),
    'rules/drive/factors.json tables[strandFactor].columns[0] There is no fact "strand". Did you mean "strands"?',
  ],
  'a misspelt source of a row': [
    (files) => (tableIn(files, 'speedFactor').rows[0][2] = 'misumy'),
    /rows\[<= 15\]\.source There is no source "misumy". Did you mean "misumi"/,
  ],
  'a misspelt member of a chain': [
    (files) => (chainIn(files, 'CHE80').allowableTension = 14),
    /chains\[CHE80\]\.allowableTension There is no such field. Did you mean "allowableTensionKn"/,
  ],
  'a chain like one that is not there': [(files) => (chainIn(files, 'CHE80').like = 'CHE85'), /no chain "CHE85"/],
  'series that are like each other': [
    (files) => (files['catalog/chains.json'].series[0].like = 'steel'),
    /like each other in a circle: steel → steel/,
  ],
  'a stray copy of a file, once': [
    (files) => (files['rules/drive/layout_old.json'] = files[LAYOUT]),
    `rules/drive/layout_old.json  This looks like a copy of ${LAYOUT}: most of what it holds stands there too. Keep one, and move the other out of the folder.`,
  ],
  'format 2 in a rulebook that claims format 1': [
    (files) => (files['rules/rulebook.json'].format = 1),
    /"tables" needs format 2. Run "pitchline rulebook upgrade"/,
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
    (files) => (checkIn(files, 'wrap-angle').source = { ref: 'misumi-chain', standing: 'printed' }),
    /no source "misumi-chain". Did you mean "misumi-chain-drive"/,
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
    /CHE40\.json rows\[19\]\.kw\[5\] .*15\.6.*1\.5\d/,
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
      ['power-rating', 'working-tension', 'top-tension', 'starting-tension'].forEach(
        (id) => (checkIn(files, id).severity = 'note'),
      ),
    /any size would pass/,
  ],
  'a missing file': [(files) => delete files['catalog/machines.json'], 'catalog/machines.json  This file is missing.'],
  'a path that leaves its folder': [(files) => (files['rules/drive/../../x.json'] = { title: 'x' }), /no such file/],
  'a newer format': [(files) => (files['rules/rulebook.json'].format = 3), /format 3.*Upgrade/],
  'deep nesting': [(files) => (checkIn(files, 'wrap-angle').require = nested(5000)), /nests more than 40 levels/],
  'too many comparisons': [
    (files) => (checkIn(files, 'wrap-angle').require.all = Array(33).fill(comparisonOf(files, 'wrap-angle'))),
    /32 comparisons at most/,
  ],
  'too many rules': [
    (files) => files[LAYOUT].checks.push(...Array(2000).fill(checkIn(files, 'wrap-angle'))),
    /2000 checks, tables, limits and formulas at most/,
  ],
  'too many chains': [
    (files) => files['catalog/chains.json'].chains.push(...Array(1000).fill(chainIn(files, 'CHE40'))),
    /1000 entries at most/,
  ],
};

const formulaIn = (files, fact) =>
  Object.values(files)
    .flatMap((content) => content.formulas ?? [])
    .find((item) => item.fact === fact);
const rewritten = (fact, change) => (files) => Object.assign(formulaIn(files, fact), change);
const scenario = (files) => files['rules/scenarios/drives.json'].scenarios.find((item) => item.expect);

/** Mistakes that format 1 tolerates. */
const MISTAKES = {
  'a decimal comma between brackets': [
    rewritten('designPowerKw', { expression: 'powerKw * max(serviceFactor, 1,5)' }),
    /formulas\[designPowerKw\]\.expression 1,5 has a decimal comma\. Write 1\.5\./,
  ],
  'a space for a comma': [formula('odd', 'max(2 ratio)', 'ratio'), /Nothing stands between 2 and ratio/],
  'a division by zero': [formula('odd', 'ratio / 0'), /divides by zero/],
  'a division by a sum that is zero': [formula('odd', '1 + ratio / (2 - 2)'), /divides by zero/],
  'another unit over the same expression': [
    rewritten('shaftLoadKn', { unit: 'N' }),
    /does not give N.*multiply it by 1000/,
  ],
  'another unit over a conversion': [
    rewritten('centrifugalTensionKn', { unit: 'N' }),
    /does not give N.*multiply it by 1000/,
  ],
  'a unit of another kind': [rewritten('shaftLoadKn', { unit: 'kW' }), /This gives kN, and shaftLoadKn is in kW/],
  'a unit in the wrong case': [rewritten('shaftLoadKn', { unit: 'KN' }), /"KN" is not a unit\. Write kN\./],
  'a check on an optional input without "known"': [
    (files) => delete checkIn(files, 'max-width').when,
    /checks\[max-width\]\.require A duty may leave out maxWidth, and max-width then rejects it/,
  ],
  'a check on a table of optional inputs without "known"': [
    (files) => delete checkIn(files, 'small-bore').when,
    /may leave out driverShaft, and small-bore then rejects it/,
  ],
  'a name that two chains share': [
    (files) => chainIn(files, 'CHE60').aliases.push('50'),
    /chains\[CHE60\]\.aliases\[\d\] "50" already names CHE50/,
  ],
  'a chain with no capacity': [
    (files) => delete chainIn(files, 'CHES40').allowableTensionKn,
    /CHES40 has no rating table, rating formula or allowable tension/,
  ],
  'a scenario that expects nothing': [
    (files) => (scenario(files).expect = { facts: {} }),
    /expect This expects nothing/,
  ],
};

/** Format 1 has lookups, whose rows may neither overlap nor leave a gap. */
const LOOKUP_FAULTS = {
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
};

const linesOf = (found) => found.map(({ file, place, message }) => `${file} ${place} ${message}`);

describe('validation', () => {
  for (const [mistake, [edit, expected]] of Object.entries(MISTAKES)) {
    it(`refuses ${mistake}, and only warns of it in format 1`, async () => {
      expect(linesOf((await checkRulebook(await draft(edit))).problems).join('\n')).to.match(expected);
      const { problems, warnings } = await checkRulebook(await releasedDraft(edit));
      expect(problems).to.deep.equal([]);
      expect(linesOf(warnings).join('\n')).to.match(expected);
    });
  }

  for (const [fault, [edit, expected]] of Object.entries(LOOKUP_FAULTS)) {
    it(`refuses ${fault}`, async () => {
      expect(linesOf((await checkRulebook(await releasedDraft(edit))).problems).join('\n')).to.match(expected);
    });
  }

  it('takes formulas that convert, and has no warning for the released rulebook', async () => {
    await edited((files) => {
      formula('tensionN', 'tensionKn * 1000', 'N')(files);
      formula('centersIn', 'centerDistanceMm / 25.4', 'in')(files);
      formula('spanM', '2 * centerDistanceMm / 1000', 'm')(files);
      formula('atLeast', 'max(1, 5, ratio) * 1e3')(files);
    });
    expect((await checkRulebook(await releasedDraft())).warnings).to.deep.equal([]);
  });

  it('suggests no other fact for those whose file has gone', async () => {
    for (const topic of ['factors', 'temperature', 'shock']) {
      const { problems } = await checkRulebook(await draft((files) => delete files[`rules/drive/${topic}.json`]));
      const unknown = problems.filter(({ message }) => message.startsWith('There is no fact'));
      expect(unknown).to.not.be.empty;
      for (const { message } of unknown) expect(message).to.match(/has gone, bring that back\.$/);
    }
  });

  it('names the line of a mistake in a folder, and identifies a decimal comma', async () => {
    const folder = await rulebookFolder();
    const path = join(folder, 'catalog', 'chains.json');
    const text = readFileSync(path, 'utf8');
    const line = text.split('\n').findIndex((item) => item.includes('"allowableTensionKn": 14.7')) + 1;
    writeFileSync(path, text.replace('"allowableTensionKn": 14.7', '"allowableTensionKn": 147'));
    expect(await errorsOf(loadRulebook(folder))).to.have.keys(
      `catalog/chains.json, line ${line}: chains[CHE80].allowableTensionKn`,
    );
    writeFileSync(path, text.replace('"allowableTensionKn": 14.7', '"allowableTensionKn": 14,7'));
    expect(Object.values(await errorsOf(loadRulebook(folder)))).to.deep.equal([
      '14,7 has a decimal comma. Write 14.7.',
    ]);
  });

  for (const [fault, [edit, expected]] of Object.entries(FAULTS)) {
    it(`refuses ${fault}`, async () => {
      const { problems, rulebook } = await checkRulebook(await draft(edit));
      const lines = linesOf(problems);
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
