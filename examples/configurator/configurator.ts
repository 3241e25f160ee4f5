/**
 * A small product configurator on a typed client. Generate the types from your own service first:
 *
 *   npx openapi-typescript http://127.0.0.1:3000/openapi.json -o pitchline.d.ts
 */
import createClient, { type Client } from 'openapi-fetch';
import type { components, paths } from './pitchline.js';

type Schemas = components['schemas'];
type Pitchline = Client<paths>;

export function connect(baseUrl: string, token?: string): Pitchline {
  return createClient<paths>({ baseUrl, headers: token === undefined ? {} : { Authorization: `Bearer ${token}` } });
}

function failure({ detail, errors }: Schemas['Problem']): Error {
  return new Error([detail, ...errors.map(({ field, message }) => `${field}: ${message}`)].join('\n'));
}

function describeDrive({ chain, strands, smallTeeth, largeTeeth, facts }: Schemas['Drive']): string {
  return `${chain} × ${strands}, ${smallTeeth}/${largeTeeth} teeth, ${facts.links} links`;
}

/** The lines of a quotation, with the decision to cite. The service logs the rejected chains without sending them. */
export async function quote(
  pitchline: Pitchline,
  duty: Schemas['DriveRequest'],
): Promise<{ id: string | null; lines: string[] }> {
  const { data, error } = await pitchline.POST('/v1/drives/select', {
    params: { query: { answer: 'recommendation' } },
    body: duty,
  });
  if (error) throw failure(error);
  const { id, recommended, remedies } = data;
  if (recommended === null) return { id, lines: ['Nothing fits.', ...remedies.map(({ message }) => message)] };
  const warnings = recommended.findings.filter(({ severity }) => severity === 'warn').map(({ message }) => message);
  return { id, lines: [`For ${data.duty.power.toFixed(1)} kW: ${describeDrive(recommended)}`, ...warnings] };
}

/** Summarizes a logged decision of any kind. */
export async function lookUp(pitchline: Pitchline, id: string): Promise<string> {
  const { data, error } = await pitchline.GET('/v1/decisions/{id}', { params: { path: { id } } });
  if (error) throw failure(error);
  switch (data.kind) {
    case 'drive-selection':
      return data.recommended ? describeDrive(data.recommended) : 'Nothing fitted.';
    case 'drive-check':
      return `${describeDrive(data.drive)}: ${data.drive.verdict}`;
    case 'coupling-selection':
      return data.recommended ? `Coupling ${data.recommended.coupling} at ${data.duty.speed} r/min` : 'Nothing fitted.';
  }
}

/** Publishes one file of the rulebook. Where the service has questions, `confirm` decides whether to accept them. */
export async function publishFile(
  pitchline: Pitchline,
  file: { path: string; content: object; comment: string },
  confirm: (questions: string[]) => boolean,
): Promise<string> {
  const current = await pitchline.GET('/v1/rulebook');
  if (current.error) throw failure(current.error);
  const header = { 'If-Match': current.response.headers.get('ETag') ?? '' };
  const body = { files: { ...current.data.files, [file.path]: file.content }, comment: file.comment };

  const first = await pitchline.PUT('/v1/rulebook', { params: { header }, body });
  if (!first.error) return first.data.revision;
  const accept = 'digest' in first.error ? first.error.digest : undefined;
  if (accept === undefined || !confirm(first.error.errors.map(({ message }) => message))) throw failure(first.error);

  const second = await pitchline.PUT('/v1/rulebook', { params: { header, query: { accept } }, body });
  if (second.error) throw failure(second.error);
  return second.data.revision;
}
