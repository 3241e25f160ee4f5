import { useState } from 'preact/hooks';

/**
 * Holds the text of an input whose value is stored in parsed form. The typed text is kept for as long as it parses to
 * the stored value, so that "1.0" does not jump to "1" on its way to "1.05".
 */
export function useTyped<T>(
  value: T,
  show: (value: T) => string,
  read: (text: string) => T,
): [string, (text: string) => T] {
  const [typed, setTyped] = useState<string>();
  const current = typed !== undefined && JSON.stringify(read(typed)) === JSON.stringify(value);
  const type = (text: string): T => {
    setTyped(text);
    return read(text);
  };
  return [current ? typed : show(value), type];
}
