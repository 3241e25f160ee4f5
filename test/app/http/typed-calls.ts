/** Typed calls that the example shop does not make. The test compiles them beside the types that it generates. */
import type { Client } from 'openapi-fetch';
import type { components, paths } from './pitchline.js';

type Schemas = components['schemas'];
type Pitchline = Client<paths>;

function failure({ detail, errors }: Schemas['Problem']): Error {
  return new Error([detail, ...errors.map(({ field, message }) => `${field}: ${message}`)].join('\n'));
}

function describeDrive({ chain, strands, smallTeeth, largeTeeth, facts }: Schemas['Drive']): string {
  return `${chain} × ${strands}, ${smallTeeth}/${largeTeeth} teeth, ${facts.links} links`;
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
