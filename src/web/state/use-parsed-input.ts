import { useState } from 'preact/hooks';

/**
 * Holds the text of an input whose value is stored in parsed form. The typed text is kept for as long as it parses to
 * the stored value, so that "1.0" does not jump to "1" on its way to "1.05".
 */
export function useParsedInput<T>(
  value: T,
  format: (value: T) => string,
  parse: (text: string) => T,
): [string, (text: string) => T] {
  const [typed, setTyped] = useState<string>();
  const isCurrent = typed !== undefined && JSON.stringify(parse(typed)) === JSON.stringify(value);
  const onType = (text: string): T => {
    setTyped(text);
    return parse(text);
  };
  return [isCurrent ? typed : format(value), onType];
}
