// The characters of JSON, as bytes. The bytes that are scanned end in a NUL, which stops every loop.

export enum Char {
  Tab = 0x09,
  LineFeed = 0x0a,
  Return = 0x0d,
  Space = 0x20,
  Quote = 0x22,
  Star = 0x2a,
  Comma = 0x2c,
  Slash = 0x2f,
  Colon = 0x3a,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  OpenBrace = 0x7b,
  CloseBrace = 0x7d,
  FirstNonAscii = 0x80,
}

export function skipSpace(bytes: Uint8Array, start: number): number {
  let at = start;
  let code = bytes[at] as number;
  while (
    code <= Char.Space &&
    (code === Char.Space || code === Char.LineFeed || code === Char.Tab || code === Char.Return)
  )
    code = bytes[++at] as number;
  return at;
}

/** The length of the UTF-8 sequence at `at`, which is not ASCII; or 0 if it is malformed or cut short. */
export function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at] as number;
  const second = bytes[at + 1] as number;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  // These bounds rule out overlong forms, surrogates, and what is beyond U+10FFFF.
  if (second < (lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80)) return 0;
  if (second > (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf)) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (let index = 2; index < length; index++) if (!isContinuation(bytes[at + index] as number)) return 0;
  return length;
}

export function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}
