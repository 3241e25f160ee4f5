const PLACEHOLDER = /\{([^{}]*)\}/g;

export function placeholdersIn(message: string): string[] {
  return [...message.matchAll(PLACEHOLDER)].map(([, name = '']) => name);
}

/** In one pass, so that braces inside a filled-in value stay text. */
export function fillIn(message: string, valueOf: (name: string) => string): string {
  return message.replace(PLACEHOLDER, (_, name: string) => valueOf(name));
}
