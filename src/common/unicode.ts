/** Decodes a file that must be Unicode, such as JSON: UTF-8, or UTF-16 with a byte-order mark. Otherwise undefined. */
export function decodeUnicode(bytes: Uint8Array): string | undefined {
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/^\ufeff+/, '');
  } catch {
    return undefined;
  }
}
