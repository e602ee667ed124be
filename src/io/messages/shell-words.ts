// Writes text as one word of a command for a POSIX shell.

/** The text in single quotes, within which a shell expands nothing. */
export function shellQuoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** The same, but bare if it needs no quotes. */
export function shellWord(text: string): string {
  return /^[\w./:@+-]+$/.test(text) ? text : shellQuoted(text);
}
