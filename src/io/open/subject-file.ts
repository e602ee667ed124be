// Reads the list of subjects at a location: a file, a URL or `-`, which may be compressed.

import { type Chunks, CompressionError, detectEncoding } from "../../core/internal/input.js";
import { newDecoder } from "../../core/internal/runtime.js";
import { type SubjectListOptions, SubjectListParser, type SubjectSink } from "../../patterns/subject-list.js";
import { lookAhead } from "../compression/decompress.js";
import { type OpenOptions, openDocuments } from "./documents.js";
import { FileError } from "./file-error.js";

const UTF8_MARK_SIZE = 3;
const ACCEPT = "text/plain, application/n-triples, */*;q=0.5";

/** Gives the parser all the chunks in UTF-8. `marked` is the encoding of their byte order mark, if they have one. */
async function parseAll(chunks: Chunks, marked: string | undefined, parser: SubjectListParser): Promise<void> {
  const decoder = marked?.startsWith("utf-16") ? newDecoder(marked) : undefined;
  let markLeft = marked === "utf-8" ? UTF8_MARK_SIZE : 0;
  for (let chunk = await chunks.next(); chunk !== undefined; chunk = await chunks.next()) {
    const bytes = typeof chunk === "string" ? Buffer.from(chunk) : chunk;
    parser.push(decoder ? Buffer.from(decoder.decode(bytes, { stream: true })) : bytes.subarray(markLeft));
    markLeft = Math.max(0, markLeft - bytes.length);
  }
  if (decoder) parser.push(Buffer.from(decoder.decode()));
  parser.end();
}

/** Gives `sink` each subject of the list. Throws a `SubjectListError` for a bad line, or what the opener throws. */
export async function readSubjectFile(
  location: string,
  { http, signal, jobs, onFault }: OpenOptions,
  options: SubjectListOptions,
  sink: SubjectSink,
): Promise<void> {
  // Naming a syntax keeps the opener from trying to detect one.
  const opening: OpenOptions = { http, signal, jobs, onFault, format: "ntriples", headers: { accept: ACCEPT } };
  for await (const input of openDocuments([location], opening)) {
    const [head, { chunks }] = await lookAhead(input, (bytes) => bytes.length >= UTF8_MARK_SIZE);
    try {
      await parseAll(chunks, detectEncoding(head, ""), new SubjectListParser(input.name, options, sink));
    } catch (error) {
      throw error instanceof CompressionError ? new FileError("read", input.name, error) : error;
    }
  }
}
