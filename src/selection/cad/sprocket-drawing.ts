import { sentences } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import type { Renderer } from '../../common/messages/renderer.js';
import { readParts } from '../drives/parts.js';
import { pitchDiameterMm } from '../../mechanics/geometry.js';
import { ORIGIN, type Point } from '../../mechanics/path-plane.js';
import { TOOTH_FORM_TITLES, type ToothSpecification } from '../../mechanics/tooth-forms.js';
import { sprocketOutline } from '../../mechanics/tooth-outline.js';
import {
  BORE,
  CHAIN,
  checkBore,
  checkDecisionId,
  DECISION,
  hubOf,
  hubRemark,
  TEETH,
  toothSpecificationOf,
} from '../paths/sprocket.js';
import { invalid } from '../../common/refusal.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { numberIn } from '../duty.js';
import { readRequest } from '../read-request.js';
import { drawingFile, type CadFile, type DrawingFormat } from './cad-file.js';
import { letteringOf, type Shape } from './figure.js';

export const SPROCKET_FIELDS = [CHAIN, TEETH, BORE, DECISION];

export function sprocketShapes(
  toothing: ToothSpecification,
  { boreMm, hubDiameterMm }: { readonly boreMm?: number; readonly hubDiameterMm?: number },
  center: Point = ORIGIN,
  phase = 0,
): Shape[] {
  return [
    { layer: 'OUTLINE', outline: sprocketOutline(toothing, center, phase) },
    ...(boreMm === undefined ? [] : [{ layer: 'BORE', center, radius: boreMm / 2 } as const]),
    ...(hubDiameterMm === undefined ? [] : [{ layer: 'HUB', center, radius: hubDiameterMm / 2 } as const]),
    { layer: 'PITCH', center, radius: pitchDiameterMm(toothing.pitchMm, toothing.teeth) / 2 },
  ];
}

/** One sprocket about the origin, with a roller's seat on the x axis. It holds no text, which a cutter would cut. */
export function drawSprocket(rulebook: Rulebook, request: unknown, format: DrawingFormat, renderer: Renderer): CadFile {
  const reading = readRequest(request, SPROCKET_FIELDS);
  const { chain, strands = 1, errors: partErrors } = readParts(rulebook, reading.given);
  const [teeth, boreMm] = [numberIn(reading.given, 'teeth'), numberIn(reading.given, 'bore')];
  const boreErrors = chain && teeth && boreMm ? checkBore(rulebook.catalog, chain, teeth, boreMm, strands) : [];
  const errors = [...reading.errors, ...partErrors, ...boreErrors, ...checkDecisionId(reading.given)];
  if (errors.length > 0 || !chain || !teeth) throw invalid(errors);

  const toothing = toothSpecificationOf(chain, teeth);
  const hub = { ...hubOf(rulebook.catalog, chain, { strands, teeth, shaftMm: boreMm }), boreMm };
  const comments = [
    ...(hub.partNumber === undefined ? [] : [say('drawing.part-number', { partNumber: hub.partNumber })]),
    ...hubRemark(hub),
    ...(reading.given.decision === undefined ? [] : [say('drawing.decision', { decision: reading.given.decision })]),
  ];
  return drawingFile(`${chain.id}-${teeth}T-${toothing.form}`, format, {
    title: renderer.say('drawing.sprocket-title', { teeth, chain: chain.id, form: TOOTH_FORM_TITLES[toothing.form] }),
    comment: renderer.show(sentences(...comments)),
    ...letteringOf(renderer),
    pitchMm: chain.pitchMm,
    shapes: sprocketShapes(toothing, hub),
  });
}
