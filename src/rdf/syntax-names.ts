// The names of the syntaxes on the command line.

import { UsageError } from "../workbench/messages.js";
import { findSyntax, MEDIA_TYPES, type Syntax } from "../workbench/syntaxes.js";

export const SYNTAX_NAMES = Object.keys(MEDIA_TYPES);

/** rdf.sh passes the name to rapper, whose word for pretty RDF/XML is `rdfxml-abbrev`. */
export function parseSyntax(name: string): Syntax {
  const syntax = findSyntax(name.replace(/-abbrev$/, ""));
  if (!syntax) throw new UsageError(`unknown syntax '${name}': use ${SYNTAX_NAMES.join(", ")}`);
  return syntax;
}
