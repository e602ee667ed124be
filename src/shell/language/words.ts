// Splits a command line into words. A quoted string or a triple term is one word, whatever it holds.

/** A word as it was typed, and where it starts. */
export interface Word {
  readonly text: string;
  readonly start: number;
  /** What would close it, if the line ends inside a string or a triple term. */
  readonly lacks: string | undefined;
}

const QUOTE = /"""|'''|"|'/y;
const IRI = /<[^\s<>"]*>/y;
const SPACE = /\s/;

function matchAt(pattern: RegExp, line: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(line)?.[0];
}

function scanWord(line: string, start: number): Word {
  let quote: string | undefined;
  let depth = 0;
  let at = start;
  while (at < line.length && (quote || depth > 0 || !SPACE.test(line.charAt(at)))) {
    // Only a term has structure, so that a file may be called it's.ttl.
    const isTerm = at === start || depth > 0;
    if (line[at] === "\\") at += 2;
    else if (quote) {
      const isClosed = line.startsWith(quote, at);
      at += isClosed ? quote.length : 1;
      if (isClosed) quote = undefined;
    } else if (isTerm && line.startsWith("<<", at)) {
      depth++;
      at += 2;
    } else if (depth > 0 && line.startsWith(">>", at)) {
      depth--;
      at += 2;
    } else if (isTerm) {
      quote = matchAt(QUOTE, line, at);
      at += (quote ?? matchAt(IRI, line, at))?.length ?? 1;
    } else at++;
  }
  return { text: line.slice(start, at), start, lacks: quote ?? (depth > 0 ? ")>>" : undefined) };
}

/** The words of a line. The last is a comment if it starts with `#`. */
export function splitWords(line: string): Word[] {
  const words: Word[] = [];
  for (let start = 0; start < line.length; start++) {
    if (SPACE.test(line.charAt(start))) continue;
    const word = line[start] === "#" ? { text: line.slice(start), start, lacks: undefined } : scanWord(line, start);
    words.push(word);
    start += word.text.length;
  }
  return words;
}

/** What a word stands for as plain text. A backslash is itself before an ordinary character, as in a Windows path. */
export function unquote({ text, lacks }: Word): string {
  const quote = matchAt(QUOTE, text, 0) ?? "";
  const isClosed = !lacks && text.endsWith(quote);
  return text.slice(quote.length, text.length - (isClosed ? quote.length : 0)).replace(/\\([\s"'#<\\])/g, "$1");
}

/** Plain text as a word, in the quotes that `begun` opens. A folder's are left open, as more will follow. */
export function requote(text: string, begun: Word): string {
  const quote = matchAt(QUOTE, begun.text, 0);
  if (!quote) return text.replace(/^["'#<]|\s|\\(?=[\s"'#<\\]|$)/g, "\\$&");
  const escaped = text.replace(/\\(?=[\s"'#<\\]|$)/g, "\\\\").replaceAll(quote, `\\${quote}`);
  return quote + escaped + (text.endsWith("/") ? "" : quote);
}
