// Terms, IRIs and prefixes, for the other folders. Not public.

export { COMMON_PREFIXES } from "../iri/common-prefixes.js";
export { prefixEntries } from "../iri/prefixes.js";
export { referenceFrom, resolveReference, shortenReference } from "../iri/references.js";
export { copyTerm } from "../terms/copying.js";
export { nextScope } from "../terms/scopes.js";
export { TermPrinter } from "../terms/term-printer.js";
export { DEFAULT_GRAPH, DIR_LANG_STRING, LANG_STRING, XSD, XSD_STRING } from "../terms/terms.js";
