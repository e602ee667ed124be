// A document as it is stored or served, for the commands that pass on its bytes or its text.

import { detectCompression, detectEncoding } from "../../../core/internal/input.js";
import { chooseSyntax, identify, type SyntaxInfo, startOf, syntaxOf } from "../../../core/internal/syntaxes.js";
import { archiveKindOf, canTellArchive } from "../../../io/archives/kinds.js";
import { lookAhead } from "../../../io/compression/decompress.js";
import { decodedByCharset } from "../../../io/open/charset.js";
import { bytesOf, type Origin } from "../../../io/open/origin.js";
import { labelOfMediaType, labelOfPath } from "../../../io/open/syntaxes.js";

/** What `put` and `edit` send, as every such server takes it. */
export const TURTLE = syntaxOf("turtle");

export interface Served extends Origin {
  readonly head: Uint8Array;
  readonly syntax: SyntaxInfo;
  /** What it is instead, if it is plainly not RDF. */
  readonly otherKind: string | undefined;
  /** Whether it is compressed, or an archive. */
  readonly isPacked: boolean;
}

export async function inspect(given: Origin, format?: string): Promise<Served> {
  const suffices = (bytes: Uint8Array): boolean => canTellArchive(bytes) && startOf(bytes, "", false) !== undefined;
  const [head, origin] = await lookAhead(given, suffices);
  const { path, response } = origin;
  const isPacked = (detectCompression(head) ?? "none") !== "none" || archiveKindOf(head, path) !== undefined;
  const start = isPacked ? "" : (startOf(head, "", true) as string);
  const label = (response?.mediaType ? labelOfMediaType(response.mediaType) : undefined) ?? labelOfPath(path);
  const seen = format ? undefined : identify(start);
  const syntax = format ? syntaxOf(format) : chooseSyntax(start, label);
  return { ...origin, head, syntax, otherKind: typeof seen === "string" ? seen : undefined, isPacked };
}

/** The text of a document that is not packed: by its byte order mark, or as UTF-8, or failing that by its charset. */
export async function* textOf(served: Served): AsyncGenerator<string, void> {
  const { name, head } = served;
  try {
    const { encoding = "utf-8", ...origin } = await decodedByCharset(served);
    const decoder = new TextDecoder(detectEncoding(head, encoding) ?? encoding, { fatal: true });
    const decode = (piece?: Uint8Array): string => {
      try {
        return decoder.decode(piece, { stream: piece !== undefined });
      } catch {
        throw new Error(`${name} is not valid ${decoder.encoding}`);
      }
    };
    for await (const piece of bytesOf(origin)) yield decode(piece);
    yield decode();
  } finally {
    served.close();
  }
}
