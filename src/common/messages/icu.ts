/** Reads ICU MessageFormat, so that a translation can be compared with its English. */
import { parse, TYPE, type MessageFormatElement } from '@formatjs/icu-messageformat-parser';

/** The elements with a placeholder, in every branch. Tags are plain text here, as they are in the renderer. */
function argumentsIn(template: string): Extract<MessageFormatElement, { value: string }>[] {
  const within = (elements: readonly MessageFormatElement[]): ReturnType<typeof argumentsIn> =>
    elements.flatMap((element) => {
      if (element.type === TYPE.literal || element.type === TYPE.pound) return [];
      const branches = 'options' in element ? Object.values(element.options) : [];
      return [element, ...branches.flatMap(({ value }) => within(value))];
    });
  return within(parse(template, { ignoreTag: true }));
}

/** The names of a template's placeholders, each once and sorted. Throws a `SyntaxError` if it is not valid ICU. */
export const icuPlaceholdersIn = (template: string): string[] =>
  [...new Set(argumentsIn(template).map(({ value }) => value))].sort();

/** The branches of a template's `select`s, such as "side: driver", each once and sorted. */
export function icuBranchesIn(template: string): string[] {
  const branches = argumentsIn(template).flatMap((element) =>
    element.type === TYPE.select ? Object.keys(element.options).map((key) => `${element.value}: ${key}`) : [],
  );
  return [...new Set(branches)].sort();
}
