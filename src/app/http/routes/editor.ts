import { Type, type Static, type TObject } from '@sinclair/typebox';
import { citeFigures, Figure, listFigures } from '../../../authoring/previews/figures.js';
import { Trial, tryDuty } from '../../../authoring/previews/trial.js';
import { invalid } from '../../../common/refusal.js';
import { schemaChecker } from '../../../common/schema-errors.js';
import { didYouMean } from '../../../common/quantities/names.js';
import { DECISION_KINDS, Source } from '../../../rulebook/schemas/common.js';
import { oneOf, closed, anyObject } from '../../../common/schema.js';
import { FILE_SCHEMAS } from '../../../authoring/workbook/tables.js';
import type { Call, Route, RouteExample } from '../route.js';
import { EXAMPLE_DUTY } from './selection.js';

const DraftFiles = anyObject('The JSON of each file under rules/ and catalog/, by path.');

/** A route that takes a draft's files, and what else `schema` says. */
function onDraft<S extends TObject>(
  schema: S,
  handle: (given: Static<S>, call: Call) => unknown,
): Pick<Route, 'method' | 'body' | 'handle'> {
  const check = schemaChecker(schema, didYouMean);
  return {
    method: 'post',
    body: { kind: 'rulebook', schema: () => schema },
    handle(call): unknown {
      const errors = check(call.body).map(({ path, message }) => ({ field: path.join('.') || 'body', message }));
      if (errors.length > 0) throw invalid(errors.slice(0, 20));
      return handle(call.body as Static<S>, call);
    },
  };
}

const activeFiles = ({ pitchline }: Call): Static<typeof DraftFiles> => pitchline.revisions.active.document.files;

/** What an editor asks about a draft beside the check. None of them stores anything. */
export const TRIAL: readonly Route[] = [
  {
    path: '/v1/rulebook/trial',
    summary: "One duty's answer today and under a draft, with the rows that it used",
    access: 'auditor',
    example: () => ({ body: { kind: 'drive-selection', duty: EXAMPLE_DUTY } }),
    reply: Trial,
    ...onDraft(
      closed({ files: Type.Optional(DraftFiles), kind: oneOf(DECISION_KINDS), duty: anyObject('The request.') }),
      ({ files, kind, duty }, { pitchline }) => tryDuty(pitchline.revisions.active, files, kind, duty),
    ),
  },
  {
    path: '/v1/rulebook/figures',
    summary: "The source and standing of each of a draft's figures",
    description: 'Without files, those of the active rulebook.',
    access: 'auditor',
    example: () => ({ body: {} }),
    reply: Type.Object({ figures: Type.Array(Figure) }),
    ...onDraft(closed({ files: Type.Optional(DraftFiles) }), ({ files }, call) => ({
      figures: listFigures(activeFiles(call), files ?? activeFiles(call)),
    })),
  },
  {
    path: '/v1/rulebook/figures/cite',
    summary: 'Name the source of edited figures',
    description:
      'The `ids` come from `POST /v1/rulebook/figures`. It stores nothing, and gives the files back with the source written in, and the figures recorded as compared with it.',
    access: 'maintainer',
    example({ document: { files } }): RouteExample {
      const [figure] = listFigures(files, files);
      return { body: { ids: [figure?.id], source: figure?.source, files } };
    },
    reply: Type.Object({ files: DraftFiles }),
    ...onDraft(
      closed({
        files: DraftFiles,
        ids: Type.Array(Type.String(), { minItems: 1, maxItems: 5000 }),
        source: Source,
      }),
      ({ files, ids, source }, call) => ({ files: citeFigures(activeFiles(call), files, ids, source) }),
    ),
  },
  {
    method: 'get',
    path: '/v1/rulebook/schemas',
    summary: "The JSON Schema of each of a rulebook's files",
    access: 'open',
    reply: anyObject('By the path of a file, or of a folder whose files are of one kind.'),
    handle: () => FILE_SCHEMAS,
  },
];
