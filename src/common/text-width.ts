import { eastAsianWidth } from 'get-east-asian-width';

/** The columns that a text takes: two for a Chinese character, and none for a Thai vowel mark or another accent. */
export function textWidth(text: string): number {
  let width = 0;
  for (const character of text.replace(/[\p{Mn}\p{Cf}]/gu, '')) width += eastAsianWidth(character.codePointAt(0) ?? 0);
  return width;
}
