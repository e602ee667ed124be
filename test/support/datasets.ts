// Reads, converts and compares whole documents, for tests that care only about the outcome.

import type * as RDF from "@rdfjs/types";
import { Parser } from "n3";
import { convert, ParseError, parse, Reader, type ReadOptions } from "ridley";
import { expect } from "vitest";
import { isomorphic, listStatements } from "./isomorphism.js";

/** Asserts that two datasets differ at most in blank labels, order, duplicates and the case of language tags. */
export function expectIsomorphic(actual: RDF.Quad[], expected: RDF.Quad[], message = "the datasets differ"): void {
  if (isomorphic(actual, expected)) return;
  expect(listStatements(actual), message).toEqual(listStatements(expected));
  expect.fail(message);
}

/** Decodes UTF-8 with nothing repaired or dropped, so that equal text means equal bytes. */
export function decodeExactly(bytes: Uint8Array): string {
  return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
}

/** Reads N-Triples or N-Quads with N3.js, so that an expected result does not depend on the code under test. */
export function readExpected(text: string): RDF.Quad[] {
  return new Parser({ format: "N-Quads" }).parse(text);
}

/** Cuts a document into chunks of `size` bytes. */
export function* chunksOf(document: string | Uint8Array, size: number): Generator<Uint8Array> {
  const bytes = typeof document === "string" ? new TextEncoder().encode(document) : document;
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}

/** Reads a document through a `Reader`, `size` bytes at a time. */
export function readInChunks(document: string | Uint8Array, size: number, options?: ReadOptions): RDF.Quad[] {
  const quads: RDF.Quad[] = [];
  const reader = new Reader({ statement: (quad) => void quads.push(quad) }, options);
  for (const chunk of chunksOf(document, size)) reader.write(chunk);
  reader.finish();
  return quads;
}

/** Collects the output of `convert`, which must be valid UTF-8. */
export async function convertToText(...args: Parameters<typeof convert>): Promise<string> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of convert(...args)) chunks.push(chunk);
  return decodeExactly(Buffer.concat(chunks));
}

/** Asserts that `read` throws a `ParseError`, and returns it. */
export function catchParseError(read: () => unknown): ParseError {
  try {
    read();
  } catch (error) {
    if (error instanceof ParseError) return error;
    throw error;
  }
  return expect.fail("expected a ParseError, but the document was accepted");
}

/** Asserts that a document is refused with the same error whole and one byte at a time, and returns that error. */
export function expectRefused(document: string | Uint8Array, options?: ReadOptions): ParseError {
  const facts = ({ code, message, line, column, offset }: ParseError) => ({ code, message, line, column, offset });
  const whole = catchParseError(() => parse(document, options));
  const byteByByte = catchParseError(() => readInChunks(document, 1, options));
  expect(facts(byteByByte), "the error one byte at a time").toEqual(facts(whole));
  return whole;
}
