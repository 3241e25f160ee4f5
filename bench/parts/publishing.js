import { openPitchline } from '../../dist/src/index.js';
import { documentOf } from '../../dist/src/rulebook/document.js';
import { scratchFolder } from '../support/processes.js';
import { ms, NO_SLOWER, times } from '../support/report.js';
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

function publish({ revisions }, round) {
  const { document, revision } = revisions.active;
  return revisions.publish(edited(document, `Layout, edit ${round}`), { author: 'bench', base: revision });
}

export async function publishing(report, { few, many, repeats }) {
  report.heading(`Publishing in process, with gate, scenarios and storing: the median of ${repeats}, after one`);
  const services = [await openWithHistory(few), await openWithHistory(many)];
  const timings = await timeInTurns(services, 1 + repeats, publish);
  for (const service of services) await service.close();
  const [early, late] = timings.map((all) => median(all.slice(1)));
  report.row(`After ${many} revisions ÷ after ${few}: ${ms(late)} ÷ ${ms(early)}`, late / early, times, NO_SLOWER);
}
