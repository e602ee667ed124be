// What must hold for any input at all. Each check throws if it does not.

import { convert, ParseError, type Quad, type ReadOptions, type WriteOptions } from "ridley";
import { isomorphic, listStatements } from "../test/support/isomorphism.js";
import { cut, type Reading, read } from "./reading.js";

const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

/** Throws an error whose first line names the kind of fault. */
export function fail(kind: string, ...details: unknown[]): never {
  throw new Error([kind, ...details].join("\n"));
}

function checkSameEvents(kind: string, first: Reading, second: Reading): void {
  for (let index = 0; index < Math.max(first.events.length, second.events.length); index++) {
    if (first.events[index] !== second.events[index]) fail(kind, first.events[index], second.events[index]);
  }
}

/** Chunks of these sizes give the events, warnings and error that the whole document does. Returns that reading. */
export function checkChunking(document: Uint8Array, options: ReadOptions, sizes: readonly number[]): Reading {
  const whole = read([document], options);
  checkSameEvents("chunks change the result", whole, read(cut(document, sizes), options));
  return whole;
}

/** After these, lax reading cannot tell which statements the document makes. */
const UNSAFE_DAMAGE = /the marker of a merge conflict$|two files may have been joined$/;

/**
 * Lax reading stops only at a limit, at unsafe damage or in a document of another kind. It warns only of a document that
 * strict reading refuses.
 */
export function checkLax(lax: Reading, strict: Reading): void {
  const isOtherKind = lax.error?.hint?.startsWith("the input seems to be") && lax.warnings.length === 0;
  if (isOtherKind) checkSameEvents("lax reading refuses a document otherwise", strict, lax);
  else if (lax.error && !["too-deep", "too-long", "compression"].includes(lax.error.code)) {
    if (!UNSAFE_DAMAGE.test(lax.error.reason)) fail("lax reading throws", lax.error.message);
  }
  if (!strict.error) checkSameEvents("lax reading changes a valid document", strict, lax);
  else if (!lax.error && lax.warnings.length === 0) fail("lax reading hides a fault", strict.error.message);
}

/** A valid document means the same when its syntax is not given. */
export function checkAnySyntax(document: Uint8Array, options: ReadOptions, valid: Reading): void {
  const any = read([document], { ...options, format: undefined });
  if (any.error || !isomorphic(any.quads, valid.quads)) fail("the syntax must be given", any.error?.message);
}

/** Turtle cannot hold a list that is the subject of nothing, so the writer says of one cut short that it is a list. */
function withoutListTypes(quads: Quad[]): Quad[] {
  return quads.filter(({ subject, object }) => subject.termType !== "BlankNode" || object.value !== `${RDF}List`);
}

/** Nor can it leave a list open. One that an error cuts short ends in `rdf:nil`, in place of any empty cell. */
function withoutListEnds(quads: Quad[]): Quad[] {
  const described = new Set(quads.map(({ subject }) => subject.value));
  return quads.filter(({ object }) =>
    object.termType === "BlankNode" ? described.has(object.value) : object.value !== `${RDF}nil`,
  );
}

/** A conversion ends as `reading` did, and what it wrote by then is a valid document of the same statements. */
export async function checkConversion(
  chunks: Uint8Array[],
  input: ReadOptions,
  output: WriteOptions,
  reading: Reading,
): Promise<void> {
  const pieces: Uint8Array[] = [];
  let error: ParseError | undefined;
  try {
    for await (const piece of convert(chunks, { input, output })) pieces.push(piece);
  } catch (thrown) {
    if (!(thrown instanceof ParseError)) throw thrown;
    error = thrown;
  }
  // Only a conversion opens gzip.
  if (reading.error?.code === "compression") return;
  if (error?.message !== reading.error?.message) fail("a conversion ends otherwise", error, reading.error);

  const written = Buffer.concat(pieces);
  const baseIRI = output.verbatim ? input.baseIRI : output.baseIRI;
  const again = read([written], { format: output.format, syntaxes: output.syntaxes, baseIRI });
  if (again.error) fail("the output is not valid", again.error.message, written);
  if (output.ascii && written.some((byte) => byte > 0x7f)) fail("the output is not ASCII", written);
  if (isomorphic(again.quads, reading.quads)) return;
  if (output.format === "turtle" || output.format === "trig") {
    const [back, given] = [withoutListTypes(again.quads), withoutListTypes(reading.quads)];
    if (reading.warnings.length > 0 && isomorphic(back, given)) return;
    if (reading.error && isomorphic(withoutListEnds(back), withoutListEnds(given))) return;
  }
  fail("the output is another dataset", written, ...listStatements(reading.quads));
}
