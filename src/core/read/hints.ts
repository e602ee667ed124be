// Guesses the cause of a fault: a usual slip, or a file that is something other than it was taken for.

import { Expected, Problem, Token } from "../../../assembly/faults.js";
import { visible } from "../quoting.js";
import { utf8Decoder } from "../runtime/instance.js";
import { ANY_SYNTAX, pluginAdvice, syntaxOf } from "../syntaxes.js";
import { identify } from "./detection.js";
import type { Fault } from "./fault.js";

const IRI_END = 0x3e;

function disguise({ circumstances: { head: bytes }, offset, text, problem, expected }: Fault): string | undefined {
  // Only bytes that every chunking has delivered by now may count, so that the hint is the same for all. An IRI's
  // characters are checked once its `>` has come.
  const end = Math.max(offset + text.length, problem === Problem.IriCharacter ? bytes.indexOf(IRI_END, offset) : 0);
  const head = utf8Decoder.decode(bytes.subarray(0, end)).replace(/^\ufeff/, "");
  if (/^(?:\0|[^\0]\0(?:$|[^\0]\0))/.test(head)) {
    return "the input seems to be binary, or UTF-16 with no byte order mark: see `encoding` (--encoding)";
  }
  if (expected === Expected.StatementInGraph && /^\s*\{\s*$/.test(head)) return undefined;
  // The quote that shows JSON may be the very thing at fault, and so not yet count.
  const seen = identify(head.replace(/\{\s*$/, '{"'));
  const contrast = (kind: string): string => `the input seems to be ${kind}, not ${ANY_SYNTAX.title}`;
  if (typeof seen === "string") return contrast(seen);
  if (/^\s*(?:<!--[^>]*>?\s*)+$/.test(head)) return contrast("an HTML page or XML");
  return (
    seen?.plugin &&
    `${contrast(seen.looksLike ?? seen.title)}: to read ${seen.title}, ${pluginAdvice(seen)} (--from ${seen.name})`
  );
}

function otherSyntax(format: string, title = syntaxOf(format).title): string {
  return `the input seems to be ${title}: read it with the format "${format}" (-I ${format})`;
}

function isTurtleOnly(found: Token, text: string): boolean {
  if (found === Token.Tag) return text === "@prefix" || text === "@base";
  const opens = found === Token.OpenBracket || found === Token.OpenParen;
  return opens || (found > Token.LastOfLines && found <= Token.Comma && found !== Token.Graph);
}

function unexpectedHint(
  { expected, found, offset, column, circumstances: { syntax } }: Fault,
  text: string,
): string | undefined {
  const isNode = found === Token.Iri || found === Token.Label || found === Token.Name;
  if (syntax.isLines && isTurtleOnly(found, text)) {
    const mayBeJson = found === Token.OpenBracket && offset === 0;
    return mayBeJson ? `${otherSyntax("jsonld")}; or if it is Turtle, "turtle" (-I turtle)` : otherSyntax("turtle");
  }
  if (syntax.isLines && !syntax.hasGraphs && expected === Expected.Dot && isNode) return otherSyntax("nquads");
  if ((syntax.isLines || !syntax.hasGraphs) && (found === Token.OpenBrace || found === Token.Graph)) {
    return otherSyntax("trig");
  }
  const endsStatement = [Expected.AfterObject, Expected.AfterObjectInGraph, Expected.Dot, Expected.GraphOrDot];
  if (!endsStatement.includes(expected)) return undefined;
  if (found === Token.End || found === Token.LineEnd) return "the final dot is missing, or the statement is cut short";
  if (column === 1) return "the statement before this may be missing its final dot";
  return isNode || found === Token.A ? "a dot, a semicolon or a comma may be missing before this" : undefined;
}

function slip(fault: Fault, text: string): string | undefined {
  switch (fault.problem) {
    case Problem.Unexpected:
      return unexpectedHint(fault, text);
    case Problem.InvalidUtf8:
      return fault.circumstances.encoding === "utf-8"
        ? 'if the input is Latin-1 or Windows-1252, set `encoding` to "windows-1252" (--encoding windows-1252)'
        : undefined;
    case Problem.IriCharacter:
      return text === " " || text.endsWith("020") ? "write a space in an IRI as %20" : "percent-encode it";
    case Problem.UnclosedString:
      return /^("""|''')/.test(text) ? undefined : "write a line break in a string as \\n";
    case Problem.Escape:
      return text.startsWith("%") ? undefined : "a backslash in a string is written \\\\";
    case Problem.UndefinedPrefix:
      return `declare it first, as in @prefix ${visible(text)} <…> .`;
    case Problem.NoBase:
      return "give a base with @base, or with `baseIRI` (--base)";
    case Problem.RelativeIri:
      return 'N-Triples and N-Quads have no base: to resolve it, use the format "turtle" (-I turtle)';
    case Problem.TooDeep:
      return "to allow more, raise `limits.depth` (--max-depth, or -k)";
    case Problem.TooLong:
      return "to allow more, raise `limits.tokenSize` (--max-token-size, or -k)";
    default:
      return undefined;
  }
}

/** `text` is the fault's, decoded. */
export function hintFor(fault: Fault, text: string): string | undefined {
  return (fault.offset < fault.circumstances.head.length ? disguise(fault) : undefined) ?? slip(fault, text);
}
