import { Type, type Static } from '@sinclair/typebox';
import { closed, name, text } from '../../common/schema.js';

const Wording = (description: string): ReturnType<typeof Type.String> =>
  Type.String({ minLength: 1, maxLength: 3000, description });

/** One language. The file's name is its BCP 47 tag. */
export const Translation = closed({
  title: name('The language, as it calls itself.'),
  description: Type.Optional(text('Who wrote these translations, and who checked them.')),
  texts: Type.Array(
    closed({
      code: Type.String({ minLength: 1, maxLength: 200, description: 'The rule and its part, or program text.' }),
      english: Wording('The English that was translated. Once that changes, this translation is not shown.'),
      text: Wording('The translation, with the same {placeholders}.'),
    }),
    { maxItems: 10_000 },
  ),
});
export type Translation = Static<typeof Translation>;
