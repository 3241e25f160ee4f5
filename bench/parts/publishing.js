import { openPitchline } from '../../dist/src/index.js';
import { documentOf } from '../../dist/src/rulebook/document.js';
import { scratchFolder } from '../support/processes.js';
import { atMost, ms, NO_SLOWER, seconds, times } from '../support/report.js';
import { median, timeInTurns } from '../support/timing.js';

const TOPIC = 'rules/drive/layout.json';

/** A new revision that changes no answer, so that every scenario is run and passes. */
const edited = ({ files }, title) => ({ ...files, [TOPIC]: { ...files[TOPIC], title } });

async function openWithHistory(length) {
  const pitchline = await openPitchline({ dataFolder: scratchFolder() });
  const { revisions } = pitchline;
  for (let after = 1; after < length; after += 1) {
    const document = documentOf(edited(revisions.active.document, `Layout ${after}`));
    await revisions.store.publish({ document, after, author: 'bench', comment: '', via: 'publish' });
  }
  await revisions.refresh();
  return pitchline;
}

let edits = 0;

/** Each draft is new, so that nothing that was worked out for an earlier one serves again. */
function publish({ revisions }) {
  const { document, revision } = revisions.active;
  return revisions.publish(edited(document, `Layout, edit ${(edits += 1)}`), { author: 'bench', base: revision });
}

/** Every chain rests on this cell, so the guard probes them all. The time ends with the questions that it asks. */
async function askAbout({ revisions }) {
  const files = JSON.parse(JSON.stringify(revisions.active.document.files));
  const { rows } = files['rules/drive/factors.json'].tables.find(({ fact }) => fact === 'serviceFactor');
  rows.at(-1)[2] = 1.2 + (edits += 1) / 1000;
  const options = { author: 'bench', base: revisions.active.revision };
  const refusal = await revisions.publish(files, options).catch((error) => error);
  if (!refusal.extra?.questions?.length) throw new Error('The guard did not ask about a lower service factor.');
}

export async function publishing(report, { few, many, repeats }) {
  report.heading(`Publishing in process, with gate, guard, scenarios and storing: the median of ${repeats}, after one`);
  const services = [await openWithHistory(few), await openWithHistory(many)];
  const timings = await timeInTurns(services, 1 + repeats, publish);
  timings.push(...(await timeInTurns([services[0]], 1 + repeats, askAbout)));
  for (const service of services) await service.close();
  const [early, late, asked] = timings.map((all) => median(all.slice(1)));
  report.row('New wording, published', early, seconds, atMost(3000));
  report.row('A lower service factor, asked about', asked, seconds, atMost(3000));
  report.row(`After ${many} revisions ÷ after ${few}: ${ms(late)} ÷ ${ms(early)}`, late / early, times, NO_SLOWER);
}
