// Reads the option `expandContext`: the context that applies before any of the document's own.

import type { ContextDocument } from "ridley";
import { Flaw } from "../flaw.js";
import type { LocalContext } from "./context.js";
import { isMap, isWellFormed } from "./remote.js";

/** Many documents are read with the same option. They share its processed form only if they share this object. */
let last: { readonly given: ContextDocument; readonly local: LocalContext } | undefined;

function parsed(given: ContextDocument): unknown {
  if (typeof given !== "string" || !/^\s*[{[]/.test(given)) return given;
  try {
    return JSON.parse(given.trimStart());
  } catch (error) {
    throw new Flaw("invalid-jsonld", `invalid local context: ${(error as Error).message}`);
  }
}

/** `given` is a context or a document with the key `@context`, either parsed or as JSON text; or else a URL. */
export function expandContextOf(given: ContextDocument): LocalContext {
  if (last?.given === given) return last.local;
  const document = parsed(given);
  const value = isMap(document) && "@context" in document ? document["@context"] : document;
  if (!isWellFormed(value)) throw new Flaw("invalid-jsonld", "invalid local context: it has a lone surrogate");
  last = { given, local: { value, url: undefined } };
  return last.local;
}
