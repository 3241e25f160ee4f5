import { Type, type Static, type TObject } from '@sinclair/typebox';
import { invalid } from '../../common/refusal.js';
import { schemaChecker } from '../../common/schema-errors.js';
import { text, closed, anyObject } from '../../common/schema.js';
import { RULEBOOK_FORMAT, type Files } from '../../rulebook/schemas/files.js';

export const Draft = closed({
  revision: Type.Optional(text('The revision that was edited. It is not read; If-Match says that.')),
  format: Type.Optional(Type.Integer({ minimum: 1, maximum: RULEBOOK_FORMAT })),
  files: anyObject('The JSON of each file under rules/ and catalog/, by path.'),
  comment: Type.Optional(text('Why, for the history.')),
});

/** Makes a function that validates a request body. */
export function bodyReader<S extends TObject>(schema: S): (body: unknown) => Static<S> {
  const check = schemaChecker(schema);
  return (body) => {
    const errors = check(body).map(({ path, message }) => ({ field: path.join('.') || 'body', message }));
    if (errors.length > 0) throw invalid(errors.slice(0, 20));
    return body as Static<S>;
  };
}

/** Validates a rulebook document that a client has edited and sent back. */
export const readDraft: (body: unknown) => { files: Files; comment?: string; revision?: string } = bodyReader(Draft);
