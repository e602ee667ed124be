// Runs one program against N3.js and against the adapter, so that N3.js says what is right.

import N3 from "n3";
import Adapter from "ridley/n3";
import { expect } from "vitest";

export const PACKAGES = [
  ["n3", N3],
  ["ridley/n3", Adapter],
];

/** Asserts that a program has the same result with both packages, and returns it. */
export async function expectSame(program) {
  const expected = await program(N3);
  expect(expected, "the program must have a result").toBeDefined();
  expect(await program(Adapter)).toEqual(expected);
  return expected;
}

/** The ids of a quad's terms. */
export function ids({ subject, predicate, object, graph }) {
  return [subject, predicate, object, graph].map((term) => (term.termType === "Quad" ? ids(term) : term.id));
}

/** The error that `work` throws. */
export function thrownBy(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  return expect.fail("expected an error");
}

/** Ends a writer that has no output stream, and gives its text. */
export function textOf(writer) {
  return new Promise((resolve, reject) => writer.end((error, text) => (error ? reject(error) : resolve(text))));
}
