// Guesses the cause of a fault: a usual slip, or a file that is something other than it was taken for.
//
// A hint names an option as a program writes it, in backquotes: `baseIRI`, or `format: "turtle"`. The commands put their
// own flags in its place, by the table in `io/messages/advice.ts`.

import { Expected, Problem, Token } from "../../../assembly/faults.js";
import { utf8Decoder } from "../runtime/instance.js";
import { ANY_SYNTAX, type Format, pluginAdvice, type SyntaxInfo, syntaxOf } from "../syntaxes.js";
import type { Fault } from "./fault.js";
import { visible } from "./quoting.js";

export const UNMARKED_UTF16 = "binary, or UTF-16 with no byte order mark";

/** A prefixed name, at the end of the text before a fault. */
const ENDS_IN_NAME = /(?:^|[\s,;([^])(?!_:)[^\s<>"'@:]*:[^\s<>"]*$/;
const ESCAPABLE = /^[~.!$&'()*+,;=/?#@%-]/;
const STATEMENT_ENDS = [Expected.AfterObject, Expected.AfterObjectInGraph, Expected.Dot, Expected.GraphOrDot];
const WHOLE_IRI = "write the whole IRI in < >";
const NOTATION3 = "Notation3, of which only the part that is Turtle is read";

function readAs({ name }: SyntaxInfo): string {
  return `read it with \`format: "${name}"\``;
}

function disguise(seems: SyntaxInfo | string, syntax: SyntaxInfo): string {
  if (seems === UNMARKED_UTF16) {
    return `the input seems to be ${seems}: for UTF-16, use \`encoding: "utf-16le"\` or \`encoding: "utf-16be"\``;
  }
  const contrast = (kind: string): string =>
    `the input seems to be ${kind}, not ${(syntax.isTurtleFamily ? ANY_SYNTAX : syntax).title}`;
  if (typeof seems === "string") return contrast(seems);
  return `${contrast(seems.looksLike ?? seems.title)}: if it is ${seems.title}, ${readAs(seems)}, and ${pluginAdvice(seems)}`;
}

function otherSyntax(format: Format): string {
  const syntax = syntaxOf(format);
  return `the input seems to be ${syntax.title}: ${readAs(syntax)}`;
}

function isTurtleOnly(found: Token): boolean {
  const opens = found === Token.OpenBracket || found === Token.OpenParen;
  return opens || (found > Token.LastOfLines && found <= Token.Comma && found !== Token.Graph);
}

/** What shows another syntax than the one that is being read. */
function syntaxHint({ expected, found, circumstances: { syntax } }: Fault, text: string): string | undefined {
  const isDirective = /^@?(?:prefix|base)$/i.test(text);
  if (found === Token.OpenReified && (syntax.isLines || expected === Expected.Statement)) {
    return `<< >> is RDF-star, which RDF 1.2 has only in Turtle and TriG: if no line names a graph, ${readAs(syntaxOf("turtle"))}; or else write each as <<( )>>, the object of an rdf:reifies`;
  }
  if (syntax.isLines && (isDirective || isTurtleOnly(found))) {
    // Turtle would refuse a graph's name too, and a prefix that nothing has declared.
    const isNoTurtle = !isDirective && (syntax.hasGraphs || found === Token.Name);
    return isNoTurtle ? `${syntax.title} has no short forms: write each term in full` : otherSyntax("turtle");
  }
  const isNode = found === Token.Iri || found === Token.Label;
  if (syntax.isLines && !syntax.hasGraphs && expected === Expected.Dot && isNode) return otherSyntax("nquads");
  const beginsClause = expected === Expected.Statement || expected === Expected.Predicate;
  if ((syntax.isLines || !syntax.hasGraphs) && beginsClause && (found === Token.OpenBrace || found === Token.Graph)) {
    const mayBeRule = found === Token.OpenBrace && expected === Expected.Statement;
    return otherSyntax("trig") + (mayBeRule ? `; but { } before => is ${NOTATION3}` : "");
  }
  if (syntax.isLines) return undefined;
  if (beginsClause && text === "=")
    return `= and => are ${NOTATION3}: for =, write <http://www.w3.org/2002/07/owl#sameAs>`;
  if (found === Token.OpenBrace && (expected === Expected.Object || expected === Expected.ListItem)) {
    return `{ } as a term is ${NOTATION3}`;
  }
  const isKeyword = beginsClause && /^(?:@(?:forAll|forSome|keywords)|is|has)$/.test(text);
  return isKeyword ? `${text} is ${NOTATION3}` : undefined;
}

/** What shows that a prefixed name was meant to go on. */
function nameHint({ excerpt, indent, problem, expected, circumstances }: Fault, text: string): string | undefined {
  let before = utf8Decoder.decode(excerpt.subarray(0, indent));
  // The dot of `:Apple_Inc.` ends a statement before its predicate, or before the `;` or `,` that goes on with it.
  const endsInDot = text === "." ? expected === Expected.Predicate : /^[;,]$/.test(text) && /\. +$/.test(before);
  if (endsInDot) before = before.replace(/\. +$/, ".");
  if (circumstances.syntax.isLines || text === "" || !ENDS_IN_NAME.test(before)) return undefined;
  // The fault can be just after the character that ended the name.
  const character = /(?<!\\)[,.(~]$/.exec(before)?.[0] ?? ESCAPABLE.exec(text)?.[0];
  if (/[;)\]]$/.test(before) || (problem === Problem.Unexpected && !endsInDot && /^[.,;)\]}]$/.test(text)))
    return undefined;
  if (character) return `in a prefixed name, escape ${character} as \\${character}, or ${WHOLE_IRI}`;
  return `a prefixed name cannot hold this: ${WHOLE_IRI}, and percent-encode what an IRI cannot hold`;
}

/** What shows that a string was meant to go on: text that touches its closing quote, and cannot follow a string. */
function quoteHint({ excerpt, indent }: Fault, text: string): string | undefined {
  const touches = excerpt[indent - 1] === '"'.charCodeAt(0) && /^[^\s.,;)\]}]/.test(text);
  return touches ? 'a quote in a string is written \\"' : undefined;
}

function punctuationHint({ expected, found, excerpt, indent, circumstances }: Fault): string | undefined {
  if (!STATEMENT_ENDS.includes(expected)) return undefined;
  if (found === Token.End || found === Token.LineEnd) return "the final dot is missing, or the statement is cut short";
  if (circumstances.syntax.isLines) return undefined;
  if (indent === 0 && excerpt.length > 0) return "the statement before this may be missing its final dot";
  const isTerm = found === Token.Iri || found === Token.Label || found === Token.Name || found === Token.A;
  return isTerm && expected !== Expected.Dot ? "a dot, a semicolon or a comma may be missing before this" : undefined;
}

/** What shows that a statement is the rest of the one before: it is indented, and has a term too few. */
function dotHint({ expected, found, excerpt, indent, line, circumstances }: Fault, text: string): string | undefined {
  const before = utf8Decoder.decode(excerpt.subarray(0, indent));
  const lacksTerm =
    expected === Expected.Object
      ? /^\s+\S+\s+\S+\s*$/.test(before) && /^[.;,]$/.test(text)
      : expected === Expected.Predicate
        ? /^\s+[^\s[;]+\s+$/.test(before)
        : found === Token.A && /^\s+$/.test(before) && expected <= Expected.StatementInGraph;
  const mayGoOn = lacksTerm && line > 1 && !circumstances.syntax.isLines;
  return mayGoOn ? "the dot on the line before may be meant as a semicolon" : undefined;
}

function escapeHint({ found }: Fault, text: string): string {
  if (found === Token.String) return "a backslash in a string is written \\\\";
  return text.startsWith("%") ? "a percent sign in an IRI is written %25" : "a backslash in an IRI is written %5C";
}

function slip(fault: Fault, text: string): string | undefined {
  const { syntax, encoding } = fault.circumstances;
  switch (fault.problem) {
    case Problem.Unexpected:
      return (
        nameHint(fault, text) ??
        quoteHint(fault, text) ??
        syntaxHint(fault, text) ??
        punctuationHint(fault) ??
        dotHint(fault, text)
      );
    case Problem.NameCharacter:
      return fault.found === Token.Name ? nameHint(fault, text) : undefined;
    case Problem.InvalidUtf8:
      return encoding === "utf-8"
        ? 'if the input is Latin-1 or Windows-1252, use `encoding: "windows-1252"`'
        : undefined;
    case Problem.ByteOrderMark:
      return "two files may have been joined here: remove the mark, or use `lax`";
    case Problem.IriCharacter:
      if (text === "<") return "the IRI may be cut short; or else write %3C";
      return text === " " || text.endsWith("020") ? "write a space in an IRI as %20" : "percent-encode it";
    case Problem.UnclosedIri:
      return /^<=\s/.test(text) && !syntax.isLines ? `<= is ${NOTATION3}` : undefined;
    case Problem.UnclosedString:
      if (/^(["'])\1\1/.test(text)) return undefined;
      return (text[0] === "'" ? nameHint : quoteHint)(fault, text) ?? "write a line break in a string as \\n";
    case Problem.Escape:
      return escapeHint(fault, text);
    case Problem.UndefinedPrefix:
      if (/^(?:https?|urn|file|mailto):$/.test(text)) return WHOLE_IRI;
      return `declare it first, as in @prefix ${visible(text)} <…> .`;
    case Problem.NoBase:
      return "give a base with @base, or with `baseIRI`";
    case Problem.RelativeIri:
      if (syntax.hasGraphs) return `${syntax.title} has no base: write the IRI in full`;
      return `${syntax.title} has no base: write the IRI in full, or ${readAs(syntaxOf("turtle"))} and \`baseIRI\``;
    case Problem.TooDeep:
      return "to allow more, raise the limit with `limits.depth`";
    case Problem.TooLong:
      return "to allow more, raise the limit with `limits.tokenSize`";
    default:
      return undefined;
  }
}

/** `text` is the fault's, decoded. */
export function hintFor(fault: Fault, text: string): string | undefined {
  const { seems, syntax } = fault.circumstances;
  return seems ? disguise(seems, syntax) : slip(fault, text);
}
