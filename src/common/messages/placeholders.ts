const PLACEHOLDER = /\{([^{}]*)\}/g;

export function placeholdersIn(message: string): string[] {
  return [...message.matchAll(PLACEHOLDER)].map(([, name = '']) => name);
}

/** Replaces each `{name}`. It makes one pass, so that braces inside an inserted value stay as they are. */
export function fillPlaceholders(message: string, valueOf: (name: string) => string): string {
  return message.replace(PLACEHOLDER, (_, name: string) => valueOf(name));
}
