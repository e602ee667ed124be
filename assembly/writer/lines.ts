// Writes a statement as a line of N-Triples or N-Quads.

import { Kind } from "../layout";
import { copyBytes } from "../memory/bytes";
import { Record } from "../memory/records";
import { Char } from "../text/characters";
import { isWritable } from "./escapes";
import { putLiteralInline, putNodeInline, putTriple } from "./nodes";
import { Output, put, putPair } from "./output";
import { Style } from "./style";

/** @inline */
export function putLine(record: Record): void {
  const length = record.lineLength;
  if (length > 0 && Style.chopped.length === 0 && isWritable(record.lineStart, length)) {
    Output.cursor = copyBytes(Output.reserve(<u64>length), record.lineStart, length);
    put(Char.LineFeed);
    return;
  }

  putNodeInline(record.subject);
  put(Char.Space);
  putNodeInline(record.predicate);
  put(Char.Space);
  const object = record.object;
  if (object.kind === Kind.Literal) putLiteralInline(object, record.suffix);
  else if (object.kind === Kind.Triple) putTriple(object);
  else putNodeInline(object);
  if (record.graph.kind !== Kind.None) {
    put(Char.Space);
    putNodeInline(record.graph);
  }
  putPair(Char.Space, Char.Dot);
  put(Char.LineFeed);
}
