// Reads the value of a flag that takes an IRI: the IRI itself, a prefixed name, or a path.

import { quote } from "../../../core/internal/errors.js";
import { UsageError } from "../../../io/messages/failure.js";
import { isFolder } from "../../../io/open/folders.js";
import { fileIri } from "../../../io/open/paths.js";

type Bindings = readonly (readonly [name: string, iri: string])[];

/** Neither `http://host` nor `c:\folder` is one, whatever is bound. */
const PREFIXED_NAME = /^(?![a-z]:[\\/])([^:]*):(?!\/\/)(.*)$/is;
/** An IRI with a scheme, such as `x:g`, but no Windows drive, such as `c:` or `c:\folder`. */
const ABSOLUTE = /^(?![a-z]:(?:[\\/]|$))[a-z][a-z0-9+.-]*:/i;

/** The IRI that `value` stands for, if it is a name with one of these prefixes. The last binding of a prefix counts. */
export function expandName(value: string, prefixes: Bindings): string | undefined {
  const [, prefix, local = ""] = PREFIXED_NAME.exec(value) ?? [];
  const namespace = prefixes.findLast(([name]) => name === prefix)?.[1];
  return namespace?.concat(local.replace(/\\([_~.!$&'()*+,;=/?#@%-])/g, "$1"));
}

/** The IRI of a prefixed name or a path, or an IRI as it is. Angle brackets keep an IRI from being taken for a name. */
export function iriOrPath(flag: string, value: string | undefined, prefixes: Bindings = []): string | undefined {
  if (value === undefined) return undefined;
  const bracketed = /^<([a-z][a-z0-9+.-]*:.*)>$/is.exec(value)?.[1];
  const iri = bracketed ?? expandName(value, prefixes) ?? (ABSOLUTE.test(value) ? value : undefined);
  if (iri === undefined) return fileIri(isFolder(value || ".") ? `${value || "."}/` : value);
  const forbidden = /[\0- <>"{}|^`\\]/.exec(iri)?.[0];
  if (forbidden) throw new UsageError(`the IRI for ${flag} cannot hold ${quote(forbidden)}: percent-encode it`);
  return iri;
}
