// Turns the value of `--skolemize` into the settings of its stage.

import binary from "assemblyscript:skolem";
import { quote } from "../../../core/internal/errors.js";
import { moduleOf } from "../../../core/internal/runtime.js";
import type { SkolemSettings } from "../../../core/internal/stages.js";
import { UsageError } from "../../../io/messages/failure.js";
import { expandName, iriOrPath } from "./iri-values.js";

const ABSOLUTE = /^(?:[a-z][a-z0-9+.-]+:|<[a-z][a-z0-9+.-]*:.*>$)/i;
/** A label after such an IRI would change its host or port. */
const ENDS_IN_AUTHORITY = /^[^:]*:\/\/[^/?#]*$/;
/** A control, a `%` that begins no escape, or a second `#`. */
const FLAW = /\p{Cc}|%(?![0-9a-f]{2})|(?<=#.*)#/iu;

/** `value` is an absolute IRI, or a name with one of the prefixes. */
export function skolemSettingsOf(value: string, prefixes: readonly [string, string][]): SkolemSettings {
  if (!ABSOLUTE.test(value) && expandName(value, prefixes) === undefined) {
    const example = "https://example.org/.well-known/genid/";
    throw new UsageError(`--skolemize needs an absolute IRI, such as ${example}, not ${quote(value)}`);
  }
  const iri = iriOrPath("--skolemize", value, prefixes) as string;
  const flaw = FLAW.exec(iri)?.[0];
  if (flaw) throw new UsageError(`the IRI for --skolemize cannot hold ${quote(flaw)} there: percent-encode it`);
  return { prefix: ENDS_IN_AUTHORITY.test(iri) ? `${iri}/` : iri, module: moduleOf("skolem", binary) };
}
