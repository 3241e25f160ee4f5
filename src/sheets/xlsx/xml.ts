const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Some writers put a namespace prefix on every tag. */
export const PREFIX = '(?:\\w{1,20}:)?';

export function escapeXml(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

function unescapeXml(text: string): string {
  return text.replace(
    /&(?:(amp|lt|gt|quot|apos)|#(\d{1,5}|x[\da-f]{1,4}));/gi,
    (entity, name?: string, code?: string) =>
      name ? (ENTITIES[name] ?? entity) : String.fromCharCode(Number(`0${code}`)),
  );
}

/** Makes a reader of one attribute from the text of a start tag. */
export function attribute(name: string): (tag: string) => string | undefined {
  const pattern = new RegExp(`\\s${PREFIX}${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)')`);
  return (tag) => {
    const match = pattern.exec(tag);
    const value = match?.[1] ?? match?.[2];
    return value?.includes('&') ? unescapeXml(value) : value;
  };
}

/** The start tag of each element of that name, with any text that follows it. */
export function startTags(xml: string, name: string): string[] {
  return xml.match(new RegExp(`<${PREFIX}${name}(?=[\\s/>])[^<]*`, 'g')) ?? [];
}

/** What the first element of that name holds. */
export function contentOf(xml: string, name: string): string {
  return xml.split(new RegExp(`</?${PREFIX}${name}(?=[\\s/>])`), 2)[1] ?? '';
}
