// Reads a DOCTYPE, for its entities and the types of its attributes. Nothing outside the document is opened.
//
// Each function takes a token that is whole, in the window or in a parameter entity, and returns false or 0 at a fault.

import { Buffer } from "../memory/buffer";
import { byteAt, spells } from "../memory/bytes";
import { Table } from "../memory/table";
import { Term } from "../memory/term";
import { Char, Class, isOf, skipClass } from "../text/characters";
import { Document } from "./document";
import { declareEntity, Entity, enterEntity, findEntity, leaveEntity } from "./entities";
import { Wanted, XmlProblem } from "./faults";
import { readComment, readInstruction } from "./markup";
import { Name, skipName, skipNcName } from "./names";
import { fail, malformed } from "./report";
import { decodeSpan, Span, Text } from "./text";

/** The type of the value for an attribute in `attributeTypes`. */
enum AttributeType {
  Undeclared,
  Text,
  Tokens,
}

/** An entry for each element. The key of an attribute is the address of that, and its own name. */
let attributeLists = changetype<Table>(0);
let attributeTypes = changetype<Table>(0);
let key = changetype<Buffer>(0);
/** Whether a document that is not standalone has an unread parameter entity. XML then forbids later declarations. */
let isIncomplete = false;

function isQuote(byte: i32): bool {
  return byte === Char.Quote || byte === Char.Apostrophe;
}

function begins(at: usize, text: string): bool {
  return spells(at, text.length, text);
}

// Each of these skips one part of a declaration. They pass on a 0, so that they can be chained.

function afterSpace(at: usize): usize {
  if (at === 0) return 0;
  return isOf(byteAt(at), Class.Space) ? skipClass(at, Class.Space) : <usize>malformed(Wanted.Space, at);
}

function afterName(at: usize): usize {
  if (at === 0) return 0;
  return skipName(at) > at ? skipName(at) : <usize>malformed(Wanted.Name, at);
}

function afterLiteral(at: usize): usize {
  if (at === 0) return 0;
  if (!isQuote(byteAt(at))) return <usize>malformed(Wanted.Quote, at);
  let cursor = at + 1;
  for (; byteAt(cursor) !== byteAt(at); cursor++) {
    if (byteAt(cursor) === Char.Null) return <usize>malformed(Wanted.ValueEnd, cursor);
  }
  return cursor + 1;
}

function afterClose(at: usize): usize {
  if (at === 0) return 0;
  const close = skipClass(at, Class.Space);
  return byteAt(close) === Char.Greater ? close + 1 : <usize>malformed(Wanted.Close, close);
}

/** ExternalID ::= 'SYSTEM' S SystemLiteral | 'PUBLIC' S PubidLiteral S SystemLiteral. It may be absent. */
function afterExternalId(at: usize): usize {
  const isPublic = begins(at, "PUBLIC");
  if (!isPublic && !begins(at, "SYSTEM")) return at;
  const first = afterLiteral(afterSpace(at + "SYSTEM".length));
  const end = isPublic ? afterLiteral(afterSpace(first)) : first;
  return end !== 0 && decodeSpan(at, end, Span.Verbatim) ? end : 0;
}

/** EntityDecl ::= '<!ENTITY' S ('%' S)? Name S (EntityValue | ExternalID NDataDecl?) S? '>', after the keyword */
function afterEntity(at: usize): usize {
  let name = afterSpace(at);
  const isParameter = name !== 0 && byteAt(name) === Char.Percent;
  if (isParameter) name = afterSpace(name + 1);
  const nameEnd = afterName(name);
  const value = afterSpace(nameEnd);
  if (value === 0) return 0;
  let end = afterExternalId(value);
  let kind: i32 = Entity.External;
  if (end === value) {
    kind = isIncomplete ? Entity.Uncertain : Entity.Internal;
    end = afterLiteral(value);
    if (end === 0 || !decodeSpan(value + 1, end - 1, Span.EntityValue)) return 0;
  } else if (end !== 0 && begins(skipClass(end, Class.Space), "NDATA")) {
    end = afterName(afterSpace(skipClass(end, Class.Space) + "NDATA".length));
  }
  const text = Text.decoded;
  store<u8>(text.reserve(1), Char.Null);
  store<u8>(key.start, Char.Percent);
  key.length = <usize>isParameter;
  key.append(name, nameEnd - name);
  declareEntity(key.start, key.length, kind, text.start, text.length + 1);
  return afterClose(end);
}

function setKey(element: Term, start: usize, end: usize): void {
  store<Term>(key.start, element);
  key.length = sizeof<usize>();
  key.append(start, end - start);
}

/** Skips to `last`, over any quoted strings. */
function afterRest(at: usize, last: i32): usize {
  let cursor = at;
  while (cursor !== 0 && byteAt(cursor) !== last) {
    const byte = byteAt(cursor);
    const isBracket = byte === Char.OpenBracket || byte === Char.CloseBracket;
    if (byte === Char.Null || byte === Char.Less || byte === Char.Greater || isBracket) {
      return <usize>malformed(Wanted.Close, cursor);
    }
    cursor = isQuote(byte) ? afterLiteral(cursor) : cursor + 1;
  }
  return cursor !== 0 && decodeSpan(at, cursor, Span.Verbatim) ? cursor + 1 : 0;
}

/** AttlistDecl ::= '<!ATTLIST' S Name (S Name S AttType S DefaultDecl)* S? '>', after the keyword */
function afterAttributes(at: usize): usize {
  const element = afterSpace(at);
  const elementEnd = afterName(element);
  if (elementEnd === 0) return 0;
  if (changetype<usize>(attributeTypes) === 0) {
    attributeLists = Table.create();
    attributeTypes = Table.create();
  }
  const owner = attributeLists.obtain(element, elementEnd - element);
  let cursor = elementEnd;
  while (byteAt(skipClass(cursor, Class.Space)) !== Char.Greater) {
    const name = afterSpace(cursor);
    const nameEnd = afterName(name);
    const type = afterSpace(nameEnd);
    if (type === 0) return 0;
    const list = begins(type, "NOTATION") ? afterSpace(type + "NOTATION".length) : type;
    if (list === 0) return 0;
    cursor = afterSpace(byteAt(list) === Char.OpenParen ? afterRest(list, Char.CloseParen) : afterName(type));
    if (cursor === 0) return 0;
    if (isQuote(byteAt(cursor)) || begins(cursor, "#FIXED")) {
      return <usize>fail(XmlProblem.DefaultAttribute, cursor, element, elementEnd);
    }
    if (!begins(cursor, "#REQUIRED") && !begins(cursor, "#IMPLIED"))
      return <usize>malformed(Wanted.Declaration, cursor);
    cursor = skipNcName(cursor + 1);
    if (isIncomplete) continue;
    setKey(owner, name, nameEnd);
    const entry = attributeTypes.obtain(key.start, key.length);
    if (entry.type === AttributeType.Undeclared) {
      entry.type = begins(type, "CDATA") ? AttributeType.Text : AttributeType.Tokens;
    }
  }
  return afterClose(cursor);
}

/** markupdecl, but for comments and instructions. Returns its end. */
export function readDeclaration(at: usize): usize {
  if (begins(at, "<!ENTITY")) return afterEntity(at + "<!ENTITY".length);
  if (begins(at, "<!ATTLIST")) return afterAttributes(at + "<!ATTLIST".length);
  if (begins(at, "<!ELEMENT") || begins(at, "<!NOTATION")) return afterRest(at + 1, Char.Greater);
  return <usize>malformed(Wanted.Declaration, at);
}

/** The end of the first `closer` in the text of an entity. */
function afterCloser(at: usize, closer: string, wanted: i32): usize {
  let cursor = at;
  for (; !begins(cursor, closer); cursor++) if (byteAt(cursor) === Char.Null) return <usize>malformed(wanted, cursor);
  return cursor + closer.length;
}

/** Reads one token in the text of a parameter entity, and returns its end. */
function readIncluded(at: usize): usize {
  if (byteAt(at) === Char.Percent) return readParameter(at);
  const isComment = begins(at, "<!--");
  if (!isComment && !begins(at, "<?")) return readDeclaration(at);
  const end = isComment
    ? afterCloser(at + "<!--".length, "-->", Wanted.CommentEnd)
    : afterCloser(at + "<?".length, "?>", Wanted.InstructionEnd);
  return end !== 0 && (isComment ? readComment(at, end) : readInstruction(at, end, false)) ? end : 0;
}

/** PEReference ::= '%' Name ';'. Reads the declarations that it stands for, and returns its end. */
export function readParameter(at: usize): usize {
  const nameEnd = afterName(at + 1);
  if (nameEnd === 0) return 0;
  if (byteAt(nameEnd) !== Char.Semicolon) return <usize>malformed(Wanted.Semicolon, nameEnd);
  const entity = findEntity(at, nameEnd);
  if (entity === null || entity.type >= Entity.External) {
    isIncomplete = !Document.isStandalone;
    return nameEnd + 1;
  }
  if (!enterEntity(entity, at, nameEnd + 1)) return 0;
  for (let cursor = skipClass(entity.start, Class.Space); cursor < entity.end - 1; ) {
    cursor = readIncluded(cursor);
    if (cursor === 0) return 0;
    cursor = skipClass(cursor, Class.Space);
  }
  leaveEntity(entity);
  return nameEnd + 1;
}

/** '<!DOCTYPE' S Name (S ExternalID)? S? ('[' | '>') */
export function readDoctype(at: usize): bool {
  if (Document.hasDoctype || Document.hasRoot) return fail(XmlProblem.Misplaced, at, at, at + "<!DOCTYPE".length);
  Document.hasDoctype = true;
  key = Buffer.create();
  key.reserve(<u64>sizeof<usize>());
  const nameEnd = afterName(afterSpace(at + "<!DOCTYPE".length));
  const end = nameEnd === 0 ? nameEnd : afterExternalId(skipClass(nameEnd, Class.Space));
  if (end === 0) return false;
  Document.isInSubset = byteAt(skipClass(end, Class.Space)) === Char.OpenBracket;
  return Document.isInSubset || afterClose(end) !== 0;
}

/** ']' S? '>' */
export function closeSubset(at: usize): bool {
  Document.isInSubset = false;
  return afterClose(at + 1) !== 0;
}

/** The key by which to ask `holdsTokens` about the attributes of an element, if any is declared. */
export function findAttributeList(element: Name): Term | null {
  return changetype<usize>(attributeLists) === 0
    ? null
    : attributeLists.find(element.start, element.end - element.start);
}

/** Whether an attribute is declared to be anything but `CDATA`. XML then tidies the spaces of its value. */
export function holdsTokens(list: Term, attribute: Name): bool {
  setKey(list, attribute.start, attribute.end);
  const entry = attributeTypes.find(key.start, key.length);
  return entry !== null && entry.type === AttributeType.Tokens;
}
