import { Type, type Static, type TSchema } from '@sinclair/typebox';
import { citeFigures, Figure, listFigures } from '../../../authoring/previews/figures.js';
import { Trial, tryDuty } from '../../../authoring/previews/trial.js';
import { DECISION_KINDS, Source } from '../../../rulebook/schemas/common.js';
import { translatableTextsOf } from '../../../rulebook/texts/translatable.js';
import { requireValidRulebook } from '../../../rulebook/validation/validate.js';
import { oneOf, closed, anyObject } from '../../../common/schema.js';
import { FILE_SCHEMAS } from '../../../authoring/workbook/tables.js';
import { withBody, type RouteContext, type RouteExample, type Routes } from '../route.js';
import { EXAMPLE_DUTY } from './selection.js';

const DraftFiles = anyObject('The JSON of each file under rules/ and catalog/, by path.');

const Texts = (description: string): TSchema =>
  Type.Array(Type.Object({ code: Type.String(), english: Type.String() }), { description });

const activeFiles = ({ pitchline }: RouteContext): Static<typeof DraftFiles> =>
  pitchline.revisions.active.document.files;

/** The routes that support a rulebook editor. None of them stores anything. */
export const EDITOR_ROUTES: Routes = {
  'POST /v1/rulebook/trial': {
    summary: "One duty's answer today and under a draft, with the rows that it used",
    access: 'auditor',
    example: () => ({ body: { kind: 'drive-selection', duty: EXAMPLE_DUTY } }),
    reply: Trial,
    ...withBody(
      closed({ files: Type.Optional(DraftFiles), kind: oneOf(DECISION_KINDS), duty: anyObject('The request.') }),
      ({ files, kind, duty }, { pitchline }) => tryDuty(pitchline.revisions.active, files, kind, duty),
    ),
  },
  'POST /v1/rulebook/figures': {
    summary: "The source and standing of each of a draft's figures",
    description: 'Without files, those of the active rulebook.',
    access: 'auditor',
    example: () => ({ body: {} }),
    reply: Type.Object({ figures: Type.Array(Figure) }),
    ...withBody(closed({ files: Type.Optional(DraftFiles) }), ({ files }, context) => ({
      figures: listFigures(activeFiles(context), files ?? activeFiles(context)),
    })),
  },
  'POST /v1/rulebook/texts': {
    summary: 'The texts that a translation file may translate',
    description: 'Those of a draft, which must be valid; without files, those of the active rulebook.',
    access: 'auditor',
    example: () => ({ body: {} }),
    reply: Type.Object({
      rules: Texts('Each English text of the rulebook, once.'),
      program: Texts("The program's own text, in ICU MessageFormat."),
      programLanguages: Type.Array(Type.String(), {
        description: 'The languages that the program has its own text in.',
      }),
    }),
    ...withBody(closed({ files: Type.Optional(DraftFiles) }), async ({ files }, { pitchline }) =>
      translatableTextsOf(files ? await requireValidRulebook(files) : pitchline.revisions.active),
    ),
  },
  'POST /v1/rulebook/figures/cite': {
    summary: 'Name the source of edited figures',
    description:
      'The `ids` come from `POST /v1/rulebook/figures`. It stores nothing, and gives the files back with the source written in, and the figures recorded as compared with it.',
    access: 'maintainer',
    example({ document: { files } }): RouteExample {
      const [figure] = listFigures(files, files);
      return { body: { ids: [figure?.id], source: figure?.source, files } };
    },
    reply: Type.Object({ files: DraftFiles }),
    ...withBody(
      closed({ files: DraftFiles, ids: Type.Array(Type.String(), { minItems: 1, maxItems: 5000 }), source: Source }),
      ({ files, ids, source }, context) => ({ files: citeFigures(activeFiles(context), files, ids, source) }),
    ),
  },
  'GET /v1/rulebook/schemas': {
    summary: "The JSON Schema of each of a rulebook's files",
    access: 'open',
    reply: anyObject('By the path of a file, or of a folder whose files are of one kind.'),
    handle: () => FILE_SCHEMAS,
  },
};
