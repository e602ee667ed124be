// The well-known prefixes.

/** The namespaces of `@zazuko/prefixes` by prefix name, in a map that is the caller's own. */
export async function wellKnownPrefixes(): Promise<Map<string, string>> {
  // It is only an ES module, which the commands cannot `require` on every Node 20.
  const { default: prefixes } = await import("@zazuko/prefixes");
  return new Map(Object.entries(prefixes));
}
