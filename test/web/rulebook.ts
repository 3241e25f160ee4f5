import type { Topic } from '../../src/rulebook/schemas/topic.js';
import { AS_MAINTAINER, type TestService } from '../support/service.js';

export const LAYOUT = 'rules/drive/layout.json';

type Topics = Record<string, Topic>;

export async function activeFiles({ http }: TestService): Promise<Topics> {
  return (await http.get('/v1/rulebook')).body.files;
}

/** Publishes over the API, as another maintainer would. */
export async function publishElsewhere({ http }: TestService, change: (files: Topics) => unknown): Promise<void> {
  const { revision, files } = (await http.get('/v1/rulebook')).body;
  change(files);
  const headers = { ...AS_MAINTAINER, 'If-Match': `"${revision}"` };
  await http.put('/v1/rulebook?acceptChanges=true').set(headers).send({ files }).expect(200);
}

export async function loggedCount({ http }: TestService): Promise<number> {
  return (await http.get('/v1/decisions').set(AS_MAINTAINER)).body.decisions.length;
}
