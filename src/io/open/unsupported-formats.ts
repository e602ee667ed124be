// Knows the formats that RDF servers also send, and that would otherwise be misread as RDF/XML or JSON-LD.

import { ANY_SYNTAX, identify } from "../../core/internal/syntaxes.js";

const LOOKALIKES = [
  {
    root: "sparql",
    namespace: "/sparql-results#",
    mediaType: /^application\/sparql-results\+/,
    reason: "it holds SPARQL results, which are not RDF: ask with CONSTRUCT or DESCRIBE",
  },
  {
    root: "trix",
    namespace: "/trix/trix-1",
    mediaType: /^application\/trix(?:\+xml)?$/,
    reason: "it is TriX, which Ridley does not read: ask for TriG or N-Quads",
  },
];

/** The local name and the attributes of the first element, in a text without comments. */
const ROOT = /^(?:\s|<[?!][^<>]*>)*<(?:[\w.-]+:)?([\w.-]+)(\s[^>]*|(?=>))/;

/** Why to refuse a document that begins with `start`, if it is in such a format. Content overrules the type it was `served` as. */
export function lookalikeReason(start: string, served = ""): string | undefined {
  const [, local = "", attributes = ""] = ROOT.exec(start.replace(/<!--.*?-->/gs, "")) ?? [];
  for (const { root, namespace, mediaType, reason } of LOOKALIKES) {
    const isLabelled = mediaType.test(served);
    const isIt =
      local.toLowerCase() === root
        ? isLabelled || attributes.includes(namespace) || start.startsWith("<?xml")
        : isLabelled && local !== "RDF" && identify(start) !== ANY_SYNTAX;
    if (isIt) return reason;
  }
  return undefined;
}
