// The characters of JSON. Text that is scanned ends in one NUL, which stops every loop.

export enum Char {
  End = 0,
  Tab = 0x09,
  LineFeed = 0x0a,
  Return = 0x0d,
  Space = 0x20,
  Quote = 0x22,
  Comma = 0x2c,
  Slash = 0x2f,
  Colon = 0x3a,
  At = 0x40,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  OpenBrace = 0x7b,
  CloseBrace = 0x7d,
}

export function skipSpace(text: string, start: number): number {
  for (let at = start; ; at++) {
    const code = text.charCodeAt(at);
    if (code === Char.Space) continue;
    if (code > Char.Space || (code !== Char.LineFeed && code !== Char.Tab && code !== Char.Return)) return at;
  }
}
