// Puts a fault into words: what was expected, and what was found.

import { Expected, Outcome, Problem, Token } from "../../../assembly/faults.js";
import { utf8Decoder } from "../runtime/instance.js";
import { ANY_SYNTAX } from "../syntaxes.js";
import type { Fault, Wording } from "./fault.js";
import { hintFor } from "./hints.js";
import { ParseError, type ParseErrorCode, type ParseErrorDetails } from "./parse-error.js";
import { quote } from "./quoting.js";

const EXPECTED: Record<Expected, string> = {
  [Expected.Nothing]: "nothing",
  [Expected.Statement]: "a subject or a directive",
  [Expected.StatementInGraph]: "a subject or '}'",
  [Expected.Subject]: "a subject",
  [Expected.Predicate]: "a predicate",
  [Expected.Object]: "an object",
  [Expected.ListItem]: "a list item or ')'",
  [Expected.InnerObject]: "an object that a nested triple can hold",
  [Expected.Datatype]: "a datatype IRI",
  [Expected.AfterObject]: "'.', ';' or ','",
  [Expected.AfterObjectInGraph]: "'.', ';', ',' or '}'",
  [Expected.AfterObjectInBrackets]: "']', ';' or ','",
  [Expected.AfterObjectInAnnotation]: "'|}', ';' or ','",
  [Expected.CloseBracket]: "']'",
  [Expected.CloseReified]: "'>>'",
  [Expected.CloseTriple]: "')>>'",
  [Expected.GraphName]: "a graph name",
  [Expected.OpenBrace]: "'{'",
  [Expected.CloseBrace]: "'}' before the next graph",
  [Expected.PrefixName]: "a prefix name that ends in ':'",
  [Expected.Iri]: "an IRI in '<' and '>'",
  [Expected.Version]: "a version in quotes",
  [Expected.Dot]: "'.'",
  [Expected.GraphOrDot]: "a graph name or '.'",
  [Expected.LineEnd]: "the end of the line",
  [Expected.Term]: "a term",
};

/** By `Outcome`. */
export const RECOVERIES: readonly ParseErrorDetails["recovery"][] = [undefined, "skipped", "repaired", "kept"];

function unexpected({ expected, found, circumstances }: Fault, shown: string): string {
  const wanted =
    EXPECTED[circumstances.syntax.isLines && expected === Expected.Statement ? Expected.Subject : expected];
  const seen = found === Token.End ? "the end of the input" : found === Token.LineEnd ? "the end of the line" : shown;
  return `expected ${wanted}, found ${seen}`;
}

function badEncoding({ text, circumstances: { encoding } }: Fault): string {
  if (encoding === "string") return "expected Unicode text, found a lone surrogate";
  if (encoding !== "utf-8") return `expected ${encoding} text, found bytes that it does not define`;
  const bytes = Array.from(text, (byte) => `0x${byte.toString(16).toUpperCase()}`);
  return `expected UTF-8, found the byte${bytes.length > 1 ? "s" : ""} ${bytes.join(" ")}`;
}

/** `name` is the local name of an XSD datatype. */
export function invalidLiteral(name: string, text: string): string {
  return `expected a valid xsd:${name}, found ${quote(text)}`;
}

function word(fault: Fault, text: string): [ParseErrorCode, string] {
  const shown = quote(text);
  switch (fault.problem) {
    case Problem.InvalidUtf8:
      return ["invalid-encoding", badEncoding(fault)];
    case Problem.UnclosedIri:
      return ["unclosed-iri", `expected '>' to close the IRI, found none after ${shown}`];
    case Problem.IriCharacter:
      return ["invalid-iri", `expected a character that an IRI can hold, found ${text === " " ? "a space" : shown}`];
    case Problem.UnclosedString:
      return ["unclosed-string", `expected a quote to close the string, found none after ${shown}`];
    case Problem.Escape:
      return ["invalid-escape", `expected an escape that is valid here, found ${shown}`];
    case Problem.CodePoint:
      return ["invalid-escape", `expected the escape of a Unicode character, found ${shown}`];
    case Problem.NameCharacter:
      return ["invalid-name", `expected a character that a name can hold here, found ${text ? shown : "none"}`];
    case Problem.LanguageTag:
      return ["invalid-language", `expected a language tag such as '@en-GB', found ${shown}`];
    case Problem.Direction:
      return ["invalid-language", `expected the direction '--ltr' or '--rtl', found ${shown}`];
    case Problem.UntaggedString:
      return ["invalid-literal", `expected a language tag, found the datatype ${shown} without one`];
    case Problem.InvalidLiteral: {
      const space = text.indexOf(" ");
      return ["invalid-literal", invalidLiteral(text.slice(0, space), text.slice(space + 1))];
    }
    case Problem.UndefinedPrefix:
      return ["undefined-prefix", `expected a declared prefix, found the undefined prefix ${shown}`];
    case Problem.NoBase:
      return ["relative-iri", `expected an absolute IRI, as there is no base, found the relative IRI ${shown}`];
    case Problem.LostBase:
      return ["relative-iri", `expected an absolute IRI, as the base was skipped, found the relative IRI ${shown}`];
    case Problem.ByteOrderMark:
      return ["unexpected-token", "found a byte order mark (U+FEFF), which may only begin a document"];
    case Problem.ConflictMarker:
      return ["unexpected-token", `found ${shown}, the marker of a merge conflict`];
    case Problem.JoinedGraph:
      return ["unexpected-token", "expected '}' before the directive in this graph: two files may have been joined"];
    case Problem.RelativeIri:
      return ["relative-iri", `expected an absolute IRI, found the relative IRI ${shown}`];
    case Problem.TooDeep:
      return ["too-deep", `expected a nesting depth of at most ${fault.circumstances.depthLimit}, found more`];
    case Problem.TooLong:
      return ["too-long", `expected a token size of at most ${fault.circumstances.tokenLimit} bytes, found more`];
    default:
      return [fault.found === Token.End ? "unexpected-end" : "unexpected-token", unexpected(fault, shown)];
  }
}

export function describeFault(fault: Fault): ParseErrorDetails {
  const { line, column, offset, outcome, wording } = fault;
  const placed = { recovery: RECOVERIES[outcome], line, column, offset };
  if (wording) return { code: wording.code, reason: wording.reason, hint: wording.hint, ...placed };
  const text = utf8Decoder.decode(fault.text);
  const [code, reason] = word(fault, text);
  return { code, reason, hint: hintFor(fault, text), ...placed };
}

/** A fault that was found outside the core, and has no source line. */
export function wordedFault({ line, column, offset, recovery, ...wording }: ParseErrorDetails & Wording): Fault {
  const none = new Uint8Array();
  return {
    ...{ line, column, offset, wording, problem: Problem.Worded, outcome: RECOVERIES.indexOf(recovery) },
    ...{ expected: Expected.Nothing, found: Token.Bad, text: none, excerpt: none, indent: 0 },
    circumstances: { syntax: ANY_SYNTAX, depthLimit: 0, tokenLimit: 0, encoding: "utf-8" },
  };
}

/** The fault behind each error that was thrown, from which the commands show the source line. */
export const faultsOfErrors: WeakMap<ParseError, Fault> = /* @__PURE__ */ new WeakMap();

export function errorFor(fault: Fault): ParseError {
  const error = new ParseError(describeFault(fault));
  if (fault.outcome === Outcome.Stopped) faultsOfErrors.set(error, fault);
  return error;
}
