// Writes one term, as short as the syntax and the style allow.

import { Token } from "../faults";
import { hasScheme } from "../iri/parts";
import { Reference, relativize, writeSteps } from "../iri/relativize";
import { needlessStep } from "../iri/resolve";
import {
  is,
  RDF_NIL,
  RDF_TYPE,
  XSD_BOOLEAN,
  XSD_DECIMAL,
  XSD_DOUBLE,
  XSD_INTEGER,
  XSD_STRING,
} from "../iri/vocabulary";
import { Kind, Mark, TermField, WriteOption } from "../layout";
import { byteAt, spells } from "../memory/bytes";
import { Term } from "../memory/term";
import { TRIPLE_HEADER, tripleDepth, unpackPart } from "../memory/triple";
import { Char, isLineEnd } from "../text/characters";
import { numberToken } from "../text/numbers";
import { isPlain, isWritable, putDelimited, putIriText, putLabel, putStringText } from "./escapes";
import { putQualified, qualify, qualifyQuickly } from "./namespaces";
import { Output, put, putBytes, putPair, putText } from "./output";
import { Style } from "./style";

const PART = changetype<Term>(memory.data(TermField.Size, 16));
const PART_SUFFIX = changetype<Term>(memory.data(TermField.Size, 16));

function putEscapedIri(iri: Term): void {
  put(Char.Less);
  putIriText(iri.start, iri.end);
  put(Char.Greater);
}

export function putFullIri(iri: Term): void {
  if (isPlain(iri)) putDelimited(Char.Less, iri, Char.Greater);
  else putEscapedIri(iri);
}

/** Writes an IRI relative to the base if it can be, or else in full. */
export function putReference(iri: Term): void {
  if (
    Style.base.isAbsolute &&
    relativize(Style.base, Style.root, iri.start, iri.end, Style.has(WriteOption.FixedBase))
  ) {
    put(Char.Less);
    Output.cursor = writeSteps(Output.reserve(<u64>Reference.stepsLength));
    putIriText(Reference.rest, iri.end);
    put(Char.Greater);
  } else if (Style.has(WriteOption.KeptRelative)) {
    put(Char.Less);
    putIriText(iri.start + needlessStep(iri.start, iri.end), iri.end);
    put(Char.Greater);
  } else {
    putFullIri(iri);
  }
}

/** Writes an IRI as the source spelled it, if that is known and the style allows it. Returns whether it did. */
export function putSpelling(iri: Term): bool {
  if (iri.spelling === 0 || !isWritable(iri.end, iri.spelling)) return false;
  if (iri.has(Mark.Prefixed) && Style.has(WriteOption.Expanded)) return false;
  putBytes(iri.end, iri.spelling);
  return true;
}

/** serdi leaves a reference as it was spelled while there is no base to resolve it against. */
function isPassedThrough(iri: Term): bool {
  return Style.has(WriteOption.Serdi) && !Style.base.isAbsolute && !hasScheme(iri.start, iri.end);
}

function putShortIri(iri: Term): void {
  if (Style.has(WriteOption.Verbatim)) {
    if (!putSpelling(iri)) putFullIri(iri);
  } else if (iri.has(Mark.Prefixed) && Style.has(WriteOption.Serdi) && putSpelling(iri)) {
    return;
  } else if (qualifyQuickly(iri.start, iri.end) || qualify(iri.start, iri.end)) {
    putQualified(iri.end);
  } else if (!isPassedThrough(iri) || !putSpelling(iri)) {
    putReference(iri);
  }
}

function putUnnamed(term: Term): void {
  if (term.kind === Kind.Blank) {
    putLabel(term);
  } else {
    put(Char.Question);
    putBytes(term.start, term.length);
  }
}

/** Writes an IRI, a blank node or a variable. */
export function putNode(term: Term): void {
  if (term.kind !== Kind.Iri) putUnnamed(term);
  else if (Style.isLineSyntax) putFullIri(term);
  else putShortIri(term);
}

/**
 * `putNode` for the hot paths.
 * @inline
 */
function putNodeInline(term: Term): void {
  if ((term.type & (Kind.Mask | Mark.Unsafe)) === Kind.Iri && Style.copiesIris)
    putDelimited(Char.Less, term, Char.Greater);
  else putNode(term);
}

/**
 * Whether a term is the IRI `keyword`, and Turtle's shorthand is to stand for it.
 * @inline
 */
function isShorthand(term: Term, keyword: Term): bool {
  if (!is(term, keyword) || Style.isLineSyntax) return false;
  return (
    !Style.has(WriteOption.Verbatim) || term.has(Mark.Implied) || (Style.has(WriteOption.Serdi) && term.spelling === 0)
  );
}

export function putPredicate(term: Term): void {
  if (isShorthand(term, RDF_TYPE)) put(Char.LowerA);
  else putNodeInline(term);
}

/** Writes a node that is not in a triple term, where `()` can stand for `rdf:nil`. */
export function putResource(term: Term): void {
  if (isShorthand(term, RDF_NIL)) putPair(Char.OpenParen, Char.CloseParen);
  else putNodeInline(term);
}

/** Whether a literal without quotes reads back as the same one. */
function isBare(literal: Term, datatype: Term): bool {
  if (is(datatype, XSD_DOUBLE) && Style.has(WriteOption.Serdi)) return false;
  if (datatype.has(Mark.Implied)) return true;
  if (Style.has(WriteOption.Verbatim) && !Style.has(WriteOption.Serdi)) return false;
  if (is(datatype, XSD_INTEGER)) return numberToken(literal.start, literal.end) === Token.Integer;
  if (is(datatype, XSD_DECIMAL)) return numberToken(literal.start, literal.end) === Token.Decimal;
  if (is(datatype, XSD_DOUBLE)) return numberToken(literal.start, literal.end) === Token.Double;
  if (!is(datatype, XSD_BOOLEAN)) return false;
  return spells(literal.start, literal.length, "true") || spells(literal.start, literal.length, "false");
}

/** Whether a string is written between triple quotes: it has several lines, or its source had bare quotes. */
function isLong(literal: Term): bool {
  if (Style.isLineSyntax || Style.has(WriteOption.Terse)) return false;
  if (literal.has(Mark.Quoted)) return true;
  for (let cursor = literal.start; cursor < literal.end; cursor++) if (isLineEnd(byteAt(cursor))) return true;
  return false;
}

function putEscapedString(literal: Term): void {
  const long = isLong(literal);
  putText(long ? '"""' : '"');
  putStringText(literal, long);
  putText(long ? '"""' : '"');
}

function putLiteral(literal: Term, suffix: Term): void {
  if (!Style.isLineSyntax && suffix.kind === Kind.Iri && isBare(literal, suffix)) {
    putBytes(literal.start, literal.length);
    return;
  }
  if (isPlain(literal)) putDelimited(Char.Quote, literal, Char.Quote);
  else putEscapedString(literal);

  if (suffix.kind === Kind.Language) {
    put(Char.At);
    putBytes(suffix.start, suffix.length);
    if (suffix.has(Mark.LeftToRight | Mark.RightToLeft)) putText(suffix.has(Mark.LeftToRight) ? "--ltr" : "--rtl");
  } else if (suffix.kind === Kind.Iri && (!is(suffix, XSD_STRING) || keepsStringDatatype())) {
    putPair(Char.Caret, Char.Caret);
    putNode(suffix);
  }
}

function keepsStringDatatype(): bool {
  return Style.has(WriteOption.Serdi) || (Style.has(WriteOption.Verbatim) && !Style.isLineSyntax);
}

/** tripleTerm ::= '<<(' subject predicate object ')>>' */
function putTriple(triple: Term): void {
  const depth = tripleDepth(triple);
  let cursor = triple.start + TRIPLE_HEADER;
  for (let level = 0; level < depth; level++) {
    putText("<<( ");
    cursor = unpackPart(cursor, PART);
    putNode(PART);
    put(Char.Space);
    cursor = unpackPart(cursor, PART);
    putPredicate(PART);
    put(Char.Space);
  }
  unpackPart(unpackPart(cursor, PART), PART_SUFFIX);
  if (PART.kind === Kind.Literal) putLiteral(PART, PART_SUFFIX);
  else putNode(PART);
  for (let level = 0; level < depth; level++) {
    Output.reserve(0);
    putText(" )>>");
  }
}

export function putObject(object: Term, suffix: Term): void {
  if (object.kind === Kind.Literal) putLiteral(object, suffix);
  else if (object.kind === Kind.Triple) putTriple(object);
  else putResource(object);
}
