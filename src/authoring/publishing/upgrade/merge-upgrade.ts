import { alike, isRecord } from '../../../rulebook/merging/json.js';
import { mergeRulebooks, type Conflict, type Merged, type Versions } from '../../../rulebook/merging/merge.js';
import { nameOf } from '../../../rulebook/merging/parts.js';
import { show } from '../../../rulebook/merging/show.js';
import { diffRulebooks } from '../../../rulebook/diff.js';
import { admitRulebook, checkRulebook } from '../../../rulebook/validation/validate.js';
import type { Files } from '../../../rulebook/schemas/files.js';
import { inOneFormat } from '../carry-over.js';
import { giveWay } from './clashes.js';
import { asPublished, stillNeeded, withNewFactors, without } from './repair.js';

export interface Upgrade {
  readonly files: Files;
  /** A sentence for each thing that the user published and keeps, and for what gave way to it. */
  readonly kept: string[];
  /** The rules and products that those are about. */
  readonly keptNames: string[];
  /** Some of the new release did not arrive, so the rest may not be what its makers tried. */
  readonly partial: boolean;
}

const MOST_ROUNDS = 40;
const MOST_KEPT = 300;

function overruled({ file, place, mine }: Conflict): string {
  const ours = mine === undefined ? 'none' : isRecord(mine) && nameOf('', mine) !== undefined ? 'another' : show(mine);
  return `${place}, in ${file}, stays as it was published; the new release has ${ours}.`;
}

function mergeKeepingWhatIsNeeded(versions: Versions<Files>): Merged {
  const merged = mergeRulebooks(versions);
  const gone = stillNeeded(versions, merged.files);
  return gone.length === 0 ? merged : mergeKeepingWhatIsNeeded({ ...versions, base: without(versions.base, gone) });
}

/** One thing at a time, since one that gives way may settle the others' problems. */
async function mended(merged: Files, published: Files): Promise<{ files: Files; notes: string[] }> {
  const notes: string[] = [];
  let files = merged;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { problems } = await checkRulebook(files);
    if (problems.length === 0) return { files, notes };
    const before = notes.length;
    for (const problem of problems) {
      const undone = asPublished(files, published, problem);
      if (undone === undefined) continue;
      files = undone.files;
      notes.push(
        `What the new release has for "${undone.name}" does not fit what was published, and is left out: ${problem.message}`,
      );
      break;
    }
    if (notes.length === before) break;
  }
  return { files, notes };
}

/** A new shipped rulebook (`mine`) meets what was published (`theirs`), which wins wherever they differ. */
export async function mergeUpgrade(given: Versions<Files>): Promise<Upgrade> {
  if (alike(given.base, given.theirs)) return { files: given.mine, kept: [], keptNames: [], partial: false };
  await admitRulebook(given.mine);
  const { versions, notes } = giveWay(inOneFormat(given));
  const factored = withNewFactors(versions);
  const merged = mergeKeepingWhatIsNeeded(factored.versions);
  const { files, notes: leftOut } = await mended(merged.files, versions.theirs);
  const published = diffRulebooks(versions.base, versions.theirs);
  const kept = [
    ...merged.conflicts.map(overruled),
    ...notes,
    ...factored.notes,
    ...leftOut,
    ...published.map(({ text }) => text),
  ];
  const more =
    kept.length > MOST_KEPT
      ? [`${kept.length - MOST_KEPT} more, which the diff of this revision leaves as they were.`]
      : [];
  return {
    files,
    kept: [...kept.slice(0, MOST_KEPT), ...more],
    keptNames: [...new Set(published.map(({ entry, file }) => entry ?? file))],
    partial: leftOut.length > 0,
  };
}
