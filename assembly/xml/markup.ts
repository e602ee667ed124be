// Comments, processing instructions and the XML declaration.

import { Outcome } from "../faults";
import { ReadOption, TermField } from "../layout";
import { byteAt, spells } from "../memory/bytes";
import { Term } from "../memory/term";
import { Settings } from "../reader/settings";
import { Char, Class, isOf, skipClass } from "../text/characters";
import { Document, declareEncoding } from "./document";
import { Entities } from "./entities";
import { Declared, Wanted, XmlProblem } from "./faults";
import { isInLiteral, putComment, putInstruction } from "./literal";
import { skipNcName } from "./names";
import { addComment, advise, fail, malformed } from "./report";
import { decodeSpan, keepDecoded, Span } from "./text";

const COMMENT = changetype<Term>(memory.data(TermField.Size, 16));

/** The value of the last part of the declaration that was skipped. */
let valueStart: usize = 0;
let valueEnd: usize = 0;

function announce(option: i32): void {
  if (!Settings.has(ReadOption.Comments) || !Settings.has(option) || Entities.depth > 0) return;
  keepDecoded(COMMENT);
  addComment(COMMENT.start, COMMENT.length);
}

/** Comment ::= '<!--' ((Char - '-') | ('-' (Char - '-')))* '-->' */
export function readComment(start: usize, end: usize): bool {
  if (!decodeSpan(start + "<!--".length, end - "-->".length, Span.Comment)) return false;
  if (isInLiteral()) putComment();
  else announce(ReadOption.Comments);
  return true;
}

/** S name S? '=' S? and a quoted word. Returns its end, or `start` if there is none. */
function skipPart(start: usize, name: string): usize {
  let cursor = skipClass(start, Class.Space);
  if (cursor === start || !spells(cursor, name.length, name)) return start;
  cursor = skipClass(cursor + name.length, Class.Space);
  if (byteAt(cursor) !== Char.Equals) return start;
  cursor = skipClass(cursor + 1, Class.Space);
  const quote = byteAt(cursor);
  valueStart = valueEnd = cursor + 1;
  while (byteAt(valueEnd) < Char.NonAscii && isOf(byteAt(valueEnd), Class.Name | Class.Scheme)) valueEnd++;
  const isQuoted = (quote === Char.Quote || quote === Char.Apostrophe) && byteAt(valueEnd) === quote;
  return isQuoted && valueEnd > valueStart ? valueEnd + 1 : start;
}

function valueIs(text: string): bool {
  return spells(valueStart, valueEnd - valueStart, text);
}

/** XMLDecl ::= '<?xml' VersionInfo EncodingDecl? SDDecl? S? '?>', between the name and the `?>` */
function readDeclaration(start: usize, end: usize): bool {
  const versionEnd = skipPart(start, "version");
  if (versionEnd === start) return malformed(Wanted.XmlDeclaration, skipClass(start, Class.Space));
  if (!spells(valueStart, 2, "1.") || valueIs("1.") || skipClass(valueStart + 2, Class.Digit) !== valueEnd) {
    return malformed(Wanted.XmlDeclaration, valueStart);
  }
  Document.isXml11 = valueIs("1.1");
  declareEncoding(Document.encoding);

  const encodingEnd = skipPart(versionEnd, "encoding");
  if (encodingEnd !== versionEnd) {
    if (!isOf(byteAt(valueStart), Class.Letter)) return malformed(Wanted.XmlDeclaration, valueStart);
    if (Document.encoding === Declared.Unknown)
      return fail(XmlProblem.UnknownEncoding, valueStart, valueStart, valueEnd);
    if (Document.encoding === Declared.Belied) {
      advise(XmlProblem.BeliedEncoding, Outcome.Repaired, valueStart, valueStart, valueEnd);
    }
  }
  const last = skipPart(encodingEnd, "standalone");
  if (last !== encodingEnd && !valueIs("yes") && !valueIs("no")) return malformed(Wanted.XmlDeclaration, valueStart);
  Document.isStandalone = last !== encodingEnd && valueIs("yes");
  return skipClass(last, Class.Space) === end || malformed(Wanted.XmlDeclaration, skipClass(last, Class.Space));
}

/** PI ::= '<?' PITarget (S Char*)? '?>'. `isFirst` says that nothing comes before it. */
export function readInstruction(start: usize, end: usize, isFirst: bool): bool {
  const target = start + "<?".length;
  const targetEnd = skipNcName(target);
  const bodyEnd = end - "?>".length;
  if (targetEnd === target) return malformed(Wanted.Name, target);
  if (isFirst && spells(target, targetEnd - target, "xml")) return readDeclaration(targetEnd, bodyEnd);
  if (spells(target, targetEnd - target, "xml", true)) return fail(XmlProblem.Misplaced, start, start, targetEnd);
  const body = skipClass(targetEnd, Class.Space);
  if (body === targetEnd && body !== bodyEnd) return malformed(Wanted.InstructionEnd, body);
  if (!decodeSpan(body, bodyEnd, Span.Verbatim)) return false;
  if (isInLiteral()) putInstruction(target, targetEnd);
  else announce(ReadOption.Instructions);
  return true;
}
