// Saves what is skipped of Turtle and its family, with the directives and graph blocks that it needs.

import type { Notice } from "../../../core/internal/reading.js";
import { Event, Kind } from "../../../core/internal/records.js";
import type { Input } from "../../../io/open/documents.js";

/** Text in which the base matters: it has a relative reference, or may be a directive that sets the base anew. */
const NEEDS_BASE = /(?<!<)<(?![a-z][a-z\d+.-]*:|<)|^\W*b/i;
const PREFIX_DIRECTIVE = /^@?prefix\s/i;
const OPAQUE = String.raw`"""(?:\\.|[^\\])*?"""|"(?:\\.|[^"\\\r\n])*"|(?<!\w)'(?:\\.|[^'\\\r\n])*'|<[^<>" \r\n]*>|(?<=\s)#[^\r\n]*`;
/** Captures the prefix of a name, or the `_` of a label, outside strings, IRIs and comments. The text may be damaged. */
const PREFIXES = new RegExp(String.raw`${OPAQUE}|(?<![^ \t\r\n()[\]{}<>",;^~|])([\w.\x80-\xff-]*):`, "gs");

function iriText(iri: string): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `<${iri.replace(/[\0- <>"{}|^`\\]/g, escaped)}>`;
}

export class TurtleRejects {
  readonly #preset: readonly (readonly [string, string])[];
  readonly #write: (...pieces: (string | Uint8Array)[]) => void;
  /** The document for which each prefix in the file was last bound. */
  readonly #binders = new Map<string, Input>();

  constructor(preset: readonly (readonly [string, string])[], write: (...pieces: (string | Uint8Array)[]) => void) {
    this.#preset = preset;
    this.#write = write;
  }

  /** A directive is written before the next text that is skipped. */
  listenTo(input: Input, baseIRI: string | undefined): (notice: Notice) => void {
    const { name, isAlone, scope, syntax } = input;
    const prefixes = new Map(syntax.isLines ? [] : this.#preset);
    let base = syntax.isLines ? undefined : baseIRI;
    let heading = isAlone ? "" : `# ${name.replace(/[\r\n]/g, " ")}\n`;
    return (notice) => {
      if (notice.event === Event.Prefix) prefixes.set(notice.name, notice.text);
      if (notice.event === Event.Base && !syntax.isLines) base = notice.text;
      if (notice.event !== Event.Skipped) return;
      const { bytes, graph, graphKind } = notice;
      // One character for each byte, as they may not be UTF-8.
      const text = Buffer.from(bytes).toString("latin1");
      this.#write(heading);
      heading = "";
      if (base && NEEDS_BASE.test(text)) {
        this.#write(`@base ${iriText(base)} .\n`);
        base = undefined;
      }
      for (const [prefix, iri] of prefixes) {
        this.#write(`@prefix ${prefix}: ${iriText(iri)} .\n`);
        this.#binders.set(prefix, input);
      }
      prefixes.clear();
      // The labels get the scope that they have in the output.
      const scoped = text.replace(PREFIXES, (match, prefix?: string) => {
        if (prefix === "_") return match + scope;
        if (prefix !== undefined) this.#disown(Buffer.from(prefix, "latin1").toString(), input, text);
        return match;
      });
      const isInBlock = !syntax.isLines && graphKind !== Kind.None;
      if (isInBlock) this.#write(`${graphKind === Kind.Iri ? iriText(graph) : `_:${graph}`} {\n`);
      this.#write(Buffer.from(scoped, "latin1"), isInBlock ? "\n}\n" : "\n");
    };
  }

  /** If only an earlier document has bound a prefix, writes a directive with a gap to fill, which unbinds it. */
  #disown(prefix: string, input: Input, text: string): void {
    if ((this.#binders.get(prefix) ?? input) === input) return;
    this.#binders.delete(prefix);
    if (!PREFIX_DIRECTIVE.test(text)) this.#write(`@prefix ${prefix}: ? . # This input does not declare it.\n`);
  }
}
