// The names of the syntaxes, as a section of `--help`.

import { SYNTAXES, type SyntaxInfo } from "../../../core/internal/syntaxes.js";
import type { WordTable } from "./manual.js";

function explain({ title, hasGraphs, extensions, mediaTypes }: SyntaxInfo): string {
  return `${title}${hasGraphs ? ", with named graphs" : ""} (.${extensions[0]}, ${mediaTypes[0]})`;
}

export function syntaxTable(isTaken: (syntax: SyntaxInfo) => boolean = () => true): WordTable {
  return {
    title: "Syntaxes",
    words: Object.fromEntries(SYNTAXES.filter(isTaken).map((syntax) => [syntax.name, explain(syntax)])),
    isCommon: true,
    note: "An extension or a media type also names a syntax, as in ttl or text/turtle.",
  };
}
