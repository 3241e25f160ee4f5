import { Type } from '@sinclair/typebox';
import type { Response } from 'express';
import { DRAWING_FORMATS, LAYOUT_FORMATS, type CadFile } from '../../../selection/cad/cad-file.js';
import { driveAsPath, driveFile, pathFile } from '../../../selection/cad/layout-file.js';
import { drawSprocket, SPROCKET_FIELDS } from '../../../selection/cad/sprocket-drawing.js';
import { ChainPath } from '../../../selection/paths/path-answer.js';
import { pathRequestSchema } from '../../../selection/paths/read-path.js';
import { tracePath } from '../../../selection/paths/trace-path.js';
import { nextTurn } from '../../../common/turns.js';
import { requestSchema } from '../../../selection/request-schema.js';
import { decideStages } from '../../../decisions/decide-stages.js';
import { loggedDrive } from '../../../decisions/named-candidate.js';
import { forLogged } from '../../../decisions/present-logged.js';
import { StagedDrive } from '../../../selection/stages/stages-answer.js';
import { pickIn } from '../drive-parameters.js';
import { acceptedFormat } from '../files.js';
import { callerOptions } from '../decision-routes.js';
import { isTrial, pathParameter, TRIAL_QUERY, type Routes } from '../route.js';
import { driveDuty, exampleChain, pickFields } from './selection.js';

function sendFile(response: Response, { name, mediaType, text }: CadFile): void {
  response.attachment(name).type(mediaType).send(text);
}

const FILE_FORMATS_NOTE =
  'With "Accept: image/vnd.dxf" or "image/svg+xml" it gives the layout as a drawing in mm, and with "text/csv" its parts list. Their text follows `lang` and `units`.';

export const LAYOUT_ROUTES: Routes = {
  'POST /v1/drives/stages': {
    summary: 'Select a drive in stages',
    description:
      'Takes the request of a selection, and finds the fewest stages that each have an accepted drive. Each stage is logged as an ordinary decision. Where nothing fits, the status is still 200.',
    access: 'open',
    query: () => TRIAL_QUERY,
    body: driveDuty,
    example: () => ({ body: { power: 1.5, driverSpeed: 1450, ratio: 20, reference: 'API example' } }),
    reply: StagedDrive,
    logs: true,
    handle: (context) =>
      decideStages(context.pitchline.decisions, context.body, callerOptions(context, isTrial(context.request))),
  },
  'POST /v1/drives/path': {
    summary: 'Lay a chain around any sprockets',
    description: `Gives the length, the spans and the wraps, and judges them. It judges the capacity only where the request has \`drive\`, and logs nothing. ${FILE_FORMATS_NOTE}`,
    access: 'open',
    body: { kind: 'json', schema: pathRequestSchema },
    example: (rulebook) => ({
      body: {
        chain: exampleChain(rulebook, 50),
        sprockets: [
          { x: 0, y: 0, teeth: 19 },
          { x: 600, y: 0, teeth: 38 },
        ],
      },
    }),
    reply: ChainPath,
    formats: LAYOUT_FORMATS,
    async handle({ pitchline: { revisions }, request, response, body, renderer }): Promise<ChainPath | void> {
      await nextTurn();
      const format = acceptedFormat(request, LAYOUT_FORMATS);
      if (format === undefined) return (await tracePath(revisions.active, body)).answer;
      sendFile(response, await pathFile(revisions.active, body, format, renderer));
    },
  },
  'GET /v1/decisions/{id}/layout': {
    summary: 'The layout of a selected or checked drive',
    description: `As JSON it is a request for /v1/drives/path, with the drive's duty, to which an idler can be added. The parameters name another drive for the same duty, as for explain. ${FILE_FORMATS_NOTE}`,
    access: 'open',
    query: pickFields,
    reply: Type.Unsafe(pathRequestSchema()),
    formats: LAYOUT_FORMATS,
    async handle({ pitchline, request, response, reader }): Promise<unknown> {
      const id = pathParameter(request, 'id');
      const [drive, rulebook] = await loggedDrive(pitchline, id, pickIn(request));
      const format = acceptedFormat(request, LAYOUT_FORMATS);
      if (format === undefined) return driveAsPath(drive);
      const [renderer, coded] = await forLogged(pitchline, id, reader, drive);
      return sendFile(response, await driveFile(rulebook, coded, format, renderer));
    },
  },
  'POST /v1/sprockets/drawing': {
    summary: 'Draw a sprocket with its true tooth form',
    description:
      'In mm about the origin, as DXF, or as SVG with "Accept: image/svg+xml". A bore that does not fit is refused.',
    access: 'open',
    body: { kind: 'json', schema: () => ({ ...requestSchema(SPROCKET_FIELDS, true), title: 'SprocketRequest' }) },
    example: (rulebook) => ({ body: { chain: exampleChain(rulebook, 40), teeth: 19, bore: 25 } }),
    formats: DRAWING_FORMATS,
    async handle({ pitchline: { revisions }, request, response, body, renderer }): Promise<void> {
      await nextTurn();
      const format = acceptedFormat(request, DRAWING_FORMATS, 'dxf') ?? 'dxf';
      sendFile(response, drawSprocket(revisions.active, body, format, renderer));
    },
  },
};
