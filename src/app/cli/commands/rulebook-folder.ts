import type { Command } from 'commander';
import { Refusal } from '../../../common/refusal.js';
import { didYouMean } from '../../../common/quantities/names.js';
import { countText } from '../../../common/quantities/quote.js';
import { upgradeOwnRange, type OwnRangeUpgrade } from '../../../authoring/publishing/upgrade/upgrade-own-folder.js';
import { attest } from '../../../rulebook/sources/attest.js';
import { readFolder, writeRulebookFile } from '../../../rulebook/files/folder.js';
import { requireValidRulebook } from '../../../rulebook/validation/validate.js';
import { describePlace } from '../../../rulebook/problem.js';
import { optionalFile } from '../../../rulebook/schemas/files.js';
import { addShippedTranslations } from '../../../rulebook/upgrade/add-translations.js';
import { upgradeFolder, type FolderUpgrade } from '../../../rulebook/upgrade/upgrade-folder.js';
import { subcommand } from '../input.js';
import { indented, print, section } from '../output.js';
import { folderOrDefault } from '../publishing/input.js';

const FOLDER_HELP = 'holds rules/ and catalog/; by default PITCHLINE_RULEBOOK';

function renderUpgrade(folder: string, upgrade: FolderUpgrade): string[] {
  const { tables, leftAlone, added, notAdded, assumed, backup } = upgrade;
  return [
    `${folder} is now in format 2, and gives the same answers. ${tables.length} lookups became tables.`,
    `The files as they were are in ${backup}.`,
    ...section(
      'Left alone, and still valid',
      indented(leftAlone.map(({ file, fact, reason }) => `${file}: the lookup ${fact}, because ${reason}.`)),
    ),
    ...section('Added from the shipped rulebook', indented(added)),
    ...section(
      'Not added, because it does not suit your rules as it is',
      indented(notAdded.map(({ part, reason }) => `${part}: ${reason}`)),
    ),
    ...section(
      'Now "assumed", because they are not as their source has them ("rulebook attest" says otherwise)',
      indented(assumed.map(describePlace)),
    ),
  ];
}

const NOT_MERGED = [
  '',
  'Your rules were not merged with the new checks and chains of this version. "pitchline init" writes those out.',
  'With "catalog": "own" in rules/rulebook.json, this command brings the new rules, and no products.',
];

function renderOwnRange(folder: string, upgrade: OwnRangeUpgrade): string[] {
  const { from, to, isBaseGuessed, changes, kept, attention, backup } = upgrade;
  const guess = [
    `The folder had no record of where its rules came from. They are nearest to those of Pitchline ${from}.`,
    'Every shipped rule that it lacked was added, even one that you had deleted. What you had changed stays.',
  ];
  return [
    `${folder} ${backup ? 'now has' : 'already has'} the rules of Pitchline ${to}. Your products are as they were.`,
    ...(backup ? [`The files as they were are in ${backup}.`, ...(isBaseGuessed ? guess : [])] : []),
    ...section('Came with the upgrade', indented(changes.map(({ text }) => text))),
    ...section('Kept as you have it', indented(backup ? kept : [])),
    ...section('Needs your attention', indented(attention)),
    ...(backup ? ['', 'Run "pitchline rulebook test" on the folder, and then publish it.'] : []),
  ];
}

async function attestFolder(folder: string, named: readonly string[]): Promise<string[]> {
  const { document, catalog } = await requireValidRulebook(await readFolder(folder));
  const publications = [...catalog.sourceTitles.keys()];
  const unknown = named.find((id) => !publications.includes(id));
  if (unknown !== undefined) {
    const hint = didYouMean(unknown, publications);
    throw new Refusal('invalid', `catalog/sources.json has no publication "${unknown}".${hint}`);
  }
  const chosen =
    named.length > 0 ? named : Object.keys(optionalFile(document.files, 'catalog/attested.json')?.attested ?? {});
  const { files, figures } = attest(document.files, ({ claimed }) => chosen.includes(claimed.ref));
  if (figures.length === 0) return ['Every figure is attested already.'];
  await writeRulebookFile(folder, 'catalog/attested.json', files['catalog/attested.json']);
  return [
    'These now count as compared with their source:',
    ...figures.map(({ at, claimed }) => `  ${describePlace(at)} (${claimed.ref}, ${claimed.standing})`),
  ];
}

/** Adds the `rulebook` subcommands that rewrite a folder. They open no store. */
export function addRulebookFolderCommands(rulebook: Command): void {
  subcommand(rulebook, 'upgrade', 'bring a folder the current format and translations, and an own range the new rules')
    .argument('[folder]', FOLDER_HELP)
    .action(async (named?: string) => {
      const folder = folderOrDefault(named);
      const reformatted = await upgradeFolder(folder);
      if (reformatted) print(...renderUpgrade(folder, reformatted));
      const merged = await upgradeOwnRange(folder);
      if (merged) print(...renderOwnRange(folder, merged));
      else print(...(reformatted ? [] : [`${folder} is in the current format already.`]), ...NOT_MERGED);
      const added = (await addShippedTranslations(folder)).map(
        ({ file, count }) => `${file}: ${countText(count, 'text')}`,
      );
      if (added.length > 0) print(...section('Shipped translations added', indented(added)));
    });
  subcommand(rulebook, 'attest', 'record that you have compared the edited figures with their sources')
    .argument('[folder]', FOLDER_HELP)
    .option('--source <id...>', 'only figures from these publications; needed for the first figures of a new one')
    .action(async (named: string | undefined, { source = [] }: { source?: string[] }) =>
      print(...(await attestFolder(folderOrDefault(named), source))),
    );
}
