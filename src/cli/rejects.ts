// `--rejects`: saves the source text that lax reading skips, with the directives and graph blocks that it needs to be
// read again.

import { resolve } from "node:path";
import { Event, Kind, type Notice } from "../core/internal.js";
import type { Input } from "../io/documents.js";
import { expandFolders } from "../io/folders.js";
import type { Output } from "../io/output.js";
import { UsageError } from "./failure.js";
import type { Flags } from "./flags.js";
import { identityOf } from "./inputs.js";
import { withOutput } from "./outputs.js";

/** Text in which the base matters: it has a relative reference, or may be a directive that sets the base anew. */
const NEEDS_BASE = /(?<!<)<(?![a-z][a-z\d+.-]*:|<)|^\W*b/i;
const BATCH_SIZE = 64 * 1024;

function iriText(iri: string): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `<${iri.replace(/[\0- <>"{}|^`\\]/g, escaped)}>`;
}

class RejectsFile {
  readonly #output: Output;
  #pieces: Uint8Array[] = [];
  #size = 0;

  constructor(output: Output) {
    this.#output = output;
  }

  /** Returns what is to hear the notices of one document. A directive is written before the next text that is skipped. */
  listenTo({ name, isAlone, syntax, chunks }: Input, baseIRI = chunks.url): (notice: Notice) => void {
    const hasDirectives = !syntax.isLines && !syntax.plugin;
    const prefixes = new Map<string, string>();
    let base = baseIRI;
    let heading = isAlone || syntax.plugin ? "" : `# ${name.replace(/[\r\n]/g, " ")}\n`;
    return (notice) => {
      if (notice.event === Event.Prefix && hasDirectives) prefixes.set(notice.name, notice.text);
      if (notice.event === Event.Base) base = notice.text;
      if (notice.event !== Event.Skipped) return;
      const { bytes, graph, graphKind } = notice;
      let before = heading;
      if (base && hasDirectives && NEEDS_BASE.test(Buffer.from(bytes).toString("latin1"))) {
        before += `@base ${iriText(base)} .\n`;
        base = undefined;
      }
      for (const [prefix, iri] of prefixes) before += `@prefix ${prefix}: ${iriText(iri)} .\n`;
      prefixes.clear();
      heading = "";
      const isInBlock = hasDirectives && graphKind !== Kind.None;
      if (isInBlock) before += `${graphKind === Kind.Iri ? iriText(graph) : `_:${graph}`} {\n`;
      this.#add(Buffer.from(before), bytes, Buffer.from(isInBlock ? "\n}\n" : "\n"));
    };
  }

  flush(): void {
    this.#output.write(Buffer.concat(this.#pieces));
    this.#pieces = [];
    this.#size = 0;
  }

  #add(...pieces: Uint8Array[]): void {
    this.#pieces.push(...pieces);
    for (const { length } of pieces) this.#size += length;
    if (this.#size >= BATCH_SIZE) this.flush();
  }
}

function isSameFile(path: string, other: string): boolean {
  const identity = identityOf(path);
  return resolve(path) === resolve(other) || (identity !== undefined && identity === identityOf(other));
}

/** Runs a command with flags that read laxly into the file. It takes its place unless the command throws. */
export function withRejects<Result>(
  path: string,
  inputs: readonly string[],
  flags: Flags,
  run: (flags: Flags) => Promise<Result>,
): Promise<Result> {
  if (path === "-") throw new UsageError("--rejects needs the name of a file");
  const others = [...expandFolders(inputs.length > 0 ? inputs : ["-"]), ...(flags.output ? [flags.output] : [])];
  if (others.some((other) => isSameFile(path, other))) {
    throw new UsageError(`--rejects would replace ${path}, which is an input or the output: choose another file`);
  }
  return withOutput({ output: path }, async (output) => {
    const file = new RejectsFile(output);
    const result = await run({ ...flags, lax: true, hearRejects: (input, base) => file.listenTo(input, base) });
    file.flush();
    return result;
  });
}
