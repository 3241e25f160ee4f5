import { expect } from 'chai';
import { parseRecord } from '../../../src/decisions/audit/record.js';
import { explainDecision } from '../../../src/decisions/audit/replay.js';
import { previewDraft } from '../../../src/index.js';
import { all, chainIn, checkIn, COMPRESSOR, draft, limit, OURS, TIGHT_SPACE } from '../../support/rulebooks.js';
import { useService } from '../../support/service.js';

describe('replaying stored decisions', () => {
  const service = useService();
  const decide = async (kind, request) => (await service.pitchline.decisions.decide(kind, request)).decision;
  const shiftBy = async (edit) => (await previewDraft(service.pitchline, await draft(edit), 1)).decisions.changed[0];

  it('says so where another version of the program made the decision', async () => {
    const { decisions, revisions } = service.pitchline;
    const stored = parseRecord(await decisions.record((await decide('drive-selection', COMPRESSOR)).id));
    expect(await explainDecision(stored, revisions.active, {})).to.not.have.property('note');
    stored.decision.programVersion = '0.9.0';
    expect((await explainDecision(stored, revisions.active, {})).note).to.include('Version 0.9.0 made this decision');
  });

  it('names a retired chain, a new ranking and a new required input as the cause', async () => {
    await decide('drive-selection', COMPRESSOR);
    const retire = (files) => (chainIn(files, 'CHE40').id = 'NEW40');
    expect((await shiftBy(retire)).message).to.equal('The catalog no longer has CHE40 on 19/38 teeth.');
    const rerank = (files) => (files['rules/drive/search.json'].ranking.accepted.at(-1).prefer = 'higher');
    expect(await shiftBy(rerank)).to.deep.include({ after: 'CHE40 on 25/50 teeth', rules: [] });
    const ask = (files) =>
      files['rules/drive/inputs.json'].inputs.push({ field: 'site', label: 'Site', type: 'text', required: true });
    expect(await shiftBy(ask)).to.include({ after: 'the request is refused', message: 'site: This is missing.' });
  });

  it('names the check that the old pick fails, although it would pass on another sprocket or at another length', async () => {
    const { recommended } = await decide('drive-selection', { ...TIGHT_SPACE, strands: 3 });
    expect(recommended).to.include({ strands: 3, smallTeeth: 13, largeTeeth: 52 });
    const lowerRatio = await shiftBy(limit('max-ratio', 3.95));
    expect(lowerRatio).to.deep.include({ after: 'CHE50-3 on 13/51 teeth', rules: ['max-ratio'] });
    expect(lowerRatio.message).to.include('CHE50-3 on 13/52 teeth now fails max-ratio (reject): The ratio is 4:1');

    // An offset link makes the length just below an option.
    const duty = {
      ...COMPRESSOR,
      power: 2,
      centerDistance: 500,
      allowOffsetLink: true,
      smallTeeth: 19,
      chain: 'CHE40-1',
    };
    const { links } = (await decide('drive-selection', duty)).recommended.facts;
    const require = all(['links', 'notEqual', links]);
    const check = { id: 'length', title: 'Length', severity: 'reject', require, message: 'Not made.', source: OURS };
    const otherLength = await shiftBy((files) => files['rules/drive/layout.json'].checks.push(check));
    expect(otherLength).to.deep.include({ after: 'CHE40 on 19/38 teeth', rules: ['length'] });
  });

  it('covers checks and couplings too', async () => {
    await decide('drive-check', { ...COMPRESSOR, chain: '40', smallTeeth: 30, largeTeeth: 60 });
    expect(await shiftBy((files) => (checkIn(files, 'many-teeth').severity = 'reject'))).to.deep.include({
      before: 'CHE40 on 30/60 teeth, accepted',
      after: 'CHE40 on 30/60 teeth, rejected',
      rules: ['many-teeth'],
    });
    await decide('coupling-selection', { power: 11, speed: 1450, hoursPerDay: 10, driverShaft: 38 });
    const narrow = (files) => (files['catalog/couplings.json'].couplings[3].maxBoreMm = 36);
    expect(await shiftBy(narrow)).to.deep.include({ after: 'coupling 5018', rules: ['coupling-bore'] });
  });
});
