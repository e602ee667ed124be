// The text in which the binaries are embedded.

import { expect, it } from "vitest";
import { decodeBinary, encodeBinary } from "../../../src/core/runtime/embedding.js";

it("gives back every byte, from text that a string and a script element can hold", () => {
  const bytes = Uint8Array.from({ length: 512 }, (_, index) => (index < 256 ? index : 511 - index));
  const text = encodeBinary(bytes);
  expect(text).toMatch(/^[#-;=-[\]-~]+$/);
  expect(decodeBinary(text)).toEqual(bytes);
});
