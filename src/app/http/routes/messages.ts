import { Type } from '@sinclair/typebox';
import { languageNamesOf, textsIn } from '../../../rulebook/texts/renderers.js';
import type { Routes } from '../route.js';

const { Array: List, Record: Map, String: Text } = Type;

export const MESSAGE_ROUTES: Routes = {
  'GET /v1/messages': {
    summary: 'Every text in one language, and the languages that there are',
    access: 'public',
    isTranslated: true,
    reply: Type.Object({
      language: Text(),
      messages: Map(Text(), Text(), { description: 'Program text in ICU MessageFormat, by code.' }),
      phrases: Map(Text(), Text(), {
        description: 'Translated rule text, by its English. A private service sends it only to a client with a token.',
      }),
      languages: List(Type.Object({ tag: Text(), name: Text() })),
    }),
    example: () => ({ parameters: { lang: 'th' } }),
    async handle({ pitchline: { revisions }, reader, mayRead }): Promise<object> {
      const texts = textsIn(reader.lang, revisions.active);
      return { ...texts, ...(!(await mayRead()) && { phrases: {} }), languages: languageNamesOf(revisions.active) };
    },
  },
};
