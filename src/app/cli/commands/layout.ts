import { writeFile } from 'node:fs/promises';
import type { Command } from 'commander';
import { DRAWING_FORMATS, LAYOUT_FORMATS, type CadFile } from '../../../selection/cad/cad-file.js';
import { driveAsPath, driveFile, pathFile } from '../../../selection/cad/layout-file.js';
import { drawSprocket } from '../../../selection/cad/sprocket-drawing.js';
import { tracePath } from '../../../selection/paths/trace-path.js';
import { present as presentFor } from '../../../common/messages/present.js';
import { say } from '../../../common/messages/say.js';
import { invalid } from '../../../common/refusal.js';
import { decideStages } from '../../../decisions/decide-stages.js';
import { loggedDrive } from '../../../decisions/named-candidate.js';
import { formatFromExtension, readFields, withFields, withUnits } from '../input.js';
import { requestAction, withPitchline } from '../open.js';
import { outputFlags, failIf, present, print, warn } from '../output.js';
import { aboutLogged } from '../reader.js';
import { findingRows, shown, words } from '../render-facts.js';
import { renderPath, renderStages } from '../render-layout.js';

interface Flags {
  readonly out?: string;
  readonly trial?: boolean;
}

const OUT_OPTION = ['--out <file>', 'write the drawing (.dxf, .svg) or the parts list (.csv)'] as const;

async function saveFile(path: string, { text }: CadFile): Promise<void> {
  await writeFile(path, text);
  warn(words('command.wrote-file', { path }));
}

/** Parses a sprocket as it is written on the command line: "330,-75,15,outside,slide". */
function parseSprocket(text: string): object {
  const [x, y, teeth, ...rest] = text.split(',').map((word) => word.trim());
  if (teeth === undefined) {
    throw invalid([{ field: '--sprocket', ...say('command.sprocket-malformed') }]);
  }
  const modifiers = rest.map((word): [string, unknown] => {
    const [name = '', value] = word.split('=');
    return name === 'inside' || name === 'outside' ? ['side', name] : [name, value ?? true];
  });
  return { x, y, teeth, ...Object.fromEntries(modifiers) };
}

export function stages(command: Command): void {
  withFields(command, 'stages --power 1.5 --driver-speed 1450 --ratio 64')
    .option('--trial', 'answer without logging the stages')
    .action(
      requestAction(async ({ decisions }, request, { trial }: Flags) =>
        present(await decideStages(decisions, request, { trial }), renderStages),
      ),
    );
}

export function path(command: Command): void {
  const example = 'path --chain 50 --sprocket 0,0,19 --sprocket 420,-30,21,outside,slide --sprocket 600,0,38';
  withFields(command, example)
    .option(
      '--sprocket <x,y,teeth>',
      "once for each, in the chain's order; then any of outside, driven, slide, slide=<degrees> and bore=<size>",
      (text: string, before: string[] = []) => [...before, text],
    )
    .option(...OUT_OPTION)
    .action(async (args: string[], { out, sprocket }: Flags & { sprocket?: string[] }) => {
      await withPitchline(async ({ revisions: { active } }) => {
        const { sprockets: listed, ...fields } = await readFields(args);
        const sprockets = sprocket
          ? [...(Array.isArray(listed) ? (listed as unknown[]) : []), ...sprocket.map(parseSprocket)]
          : listed;
        const request = { ...fields, sprockets };
        const format = out === undefined ? undefined : formatFromExtension(out, LAYOUT_FORMATS);
        const { answer } = await tracePath(active, request);
        present(answer, renderPath);
        failIf(answer.verdict === 'rejected');
        if (out && format) await saveFile(out, await pathFile(active, request, format, outputFlags.renderer));
      });
    });
}

export function layout(command: Command): void {
  withFields(command.argument('<id>', "a decision's id"), 'layout <id> --chain 60 --strands 2 --out layout.dxf')
    .option(...OUT_OPTION)
    .addHelpText('after', '\nWithout --out it prints the drive as a request for "pitchline path".')
    .action((id: string, args: string[], { out }: Flags) =>
      withPitchline(async (pitchline) => {
        const [logged, rulebook] = await loggedDrive(pitchline, id, await readFields(args));
        const decided = await aboutLogged(pitchline, id, logged);
        if (out === undefined) print(JSON.stringify(driveAsPath(decided), null, 2));
        else {
          const format = formatFromExtension(out, LAYOUT_FORMATS);
          await saveFile(out, await driveFile(rulebook, decided, format, outputFlags.renderer));
        }
        const { verdict, findings } = presentFor(outputFlags.renderer, decided.drive);
        const cautions = findingRows(findings.filter(({ severity }) => severity !== 'note'));
        if (cautions.length > 0) warn(words('command.drive-verdict', { verdict }), ...cautions);
        if (decided.note) warn(shown(decided.note));
      }),
    );
}

export function sprocket(command: Command): void {
  withUnits(command)
    .argument('[fields...]', '--chain, --teeth and --bore')
    .allowUnknownOption()
    .option('--out <file>', 'a .dxf or .svg file; without it, DXF goes to standard output')
    .addHelpText('after', '\nExample:\n  pitchline sprocket --chain 08B --teeth 19 --bore 25 --out sprocket.dxf')
    .action(
      requestAction(async ({ revisions }, request, { out }: Flags) => {
        const format = out === undefined ? 'dxf' : formatFromExtension(out, DRAWING_FORMATS);
        const file = drawSprocket(revisions.active, request, format, outputFlags.renderer);
        if (out === undefined) process.stdout.write(file.text);
        else await saveFile(out, file);
      }),
    );
}
