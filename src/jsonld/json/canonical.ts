// The canonical text of a JSON value, by RFC 8785.

import { deeper, invalid } from "../flaw.js";

export function canonicalJson(value: unknown, at?: number, depth = 0): string {
  if (typeof value === "number" && !Number.isFinite(value))
    throw invalid("invalid JSON literal", "a number is too large for a double", at);
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const inner = deeper(depth, "the parts of a JSON literal", at);
  if (Array.isArray(value)) return `[${value.map((item) => canonicalJson(item, at, inner)).join(",")}]`;
  const entries = Object.entries(value).sort(([left], [right]) => (left < right ? -1 : 1));
  return `{${entries.map(([key, item]) => `${JSON.stringify(key)}:${canonicalJson(item, at, inner)}`).join(",")}}`;
}
