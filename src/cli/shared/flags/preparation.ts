// Reads the files that the shared flags name, before a command begins.

import type { ReadOptions } from "ridley";
import { stopAtFailure } from "../../../io/messages/failure.js";
import { forEachDocument } from "../../../io/open/document-loop.js";
import type { OpenOptions } from "../../../io/open/documents.js";
import { compressionOfPath } from "../../../io/open/extensions.js";
import { Joiner } from "../../../io/output/joiner.js";
import { NO_OUTPUT } from "../../../io/output/output.js";
import { hasContextFlags } from "./context-flags.js";
import type { Flags } from "./flags.js";
import { expandName } from "./iri-values.js";
import { hasRequestFlags } from "./request-flags.js";

/** The prefixes that the documents of `--prefixes` declare, in order. */
async function prefixesIn(locations: string[], open: OpenOptions, given?: ReadOptions): Promise<[string, string][]> {
  const declared: [string, string][] = [];
  const options: ReadOptions = { ...given, onPrefix: (name, iri) => void declared.push([name, iri]) };
  const joiner = new Joiner(NO_OUTPUT, { write: undefined, sharing: { jobs: 1 } });
  await forEachDocument(locations, open, stopAtFailure, (input) => joiner.read(input, options)).finally(() =>
    joiner.finish(),
  );
  return declared;
}

/**
 * The flags, with `http`, `contextOptions`, `skolem` and `wellKnown` set, and with the prefixes of `--prefixes` before
 * those of `--prefix`.
 */
export async function prepareFlags(flags: Flags): Promise<Flags> {
  // Node's pool of threads, which compresses, has four unless it is told otherwise before its first use.
  if (compressionOfPath(flags.output ?? "")) {
    process.env.UV_THREADPOOL_SIZE ??= String(
      Math.max(4, (await import("../../../io/threads/cores.js")).usableCores() + 1),
    );
  }
  const http = hasRequestFlags(flags) ? (await import("./request-settings.js")).httpSettingsOf(flags) : undefined;
  const contextOptions = hasContextFlags(flags)
    ? (await import("./contexts.js")).contextOptionsOf(flags, () => http)
    : undefined;
  const declared = flags.prefixes ? await prefixesIn(flags.prefixes, { http, files: flags.files }, contextOptions) : [];
  // A namespace may be a name under another prefix, but `urn=urn:x:` means that IRI.
  for (const [name, iri] of flags.prefix ?? []) {
    declared.push([name, (iri.startsWith(`${name}:`) ? undefined : expandName(iri, declared)) ?? iri]);
  }
  const known = flags.knownPrefixes ? await import("../../../patterns/well-known-prefixes.js") : undefined;
  const skolem =
    flags.skolemize === undefined
      ? undefined
      : (await import("./skolem.js")).skolemSettingsOf(flags.skolemize, declared);
  return {
    ...flags,
    http,
    contextOptions,
    skolem,
    wellKnown: await known?.prefixesToWrite(),
    prefix: [...new Map(declared)],
  };
}
