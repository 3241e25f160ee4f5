import { openPitchline } from '../../dist/src/index.js';
import { scratchFolder } from '../support/processes.js';
import { seconds } from '../support/report.js';
import { median, timeEach } from '../support/timing.js';

const TOPIC = 'rules/drive/layout.json';

/** A new title changes no answer, so every scenario runs and passes. */
function publishNewTitle({ revisions }, edit) {
  const { document, revision } = revisions.active;
  const files = { ...document.files, [TOPIC]: { ...document.files[TOPIC], title: `Layout, edit ${edit}` } };
  return revisions.publish(files, { author: 'bench', base: revision });
}

/** Every chain's capacity depends on this factor, so the guard tests them all, and then holds the draft. */
async function submitLowerFactor({ revisions }, edit) {
  const files = JSON.parse(JSON.stringify(revisions.active.document.files));
  const { rows } = files['rules/drive/factors.json'].tables.find(({ fact }) => fact === 'serviceFactor');
  rows.at(-1)[2] = 1.2 + edit / 1000;
  const options = { author: 'bench', base: revisions.active.revision };
  const refusal = await revisions.publish(files, options).catch((error) => error);
  if (!refusal.extra?.questions?.length) throw new Error('The guard did not ask about a lower service factor.');
}

export async function run(report, { repeats }) {
  report.heading(`Publishing in process, with validation, guard, scenarios and storing: the median of ${repeats}`);
  const pitchline = await openPitchline({ dataFolder: scratchFolder() });
  // Each edit differs, so that no cache can answer for it. The first is a warm-up.
  const edits = Array.from({ length: 1 + repeats }, (_, index) => index);
  const medianMs = async (submit) => median((await timeEach(edits, (edit) => submit(pitchline, edit))).slice(1));
  report.row('New wording, published', await medianMs(publishNewTitle), seconds);
  report.row('A lower service factor, held by the guard', await medianMs(submitLowerFactor), seconds);
  await pitchline.close();
}
