// Hands out blank node scopes that no other document or factory in this realm has.

/** Kept on the global object, as a program may hold two copies of this package. */
const COUNTER = /* @__PURE__ */ Symbol.for("ridley.scopes");

export function nextScope(): number {
  const realm = globalThis as { [COUNTER]?: number };
  realm[COUNTER] = (realm[COUNTER] ?? 0) + 1;
  return realm[COUNTER];
}
