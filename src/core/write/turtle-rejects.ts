// Saves what is skipped of Turtle and its family, with the directives and graph blocks that it needs.

import { Event, Kind } from "../../../assembly/layout.js";
import type { Notice } from "../read/notices.js";
import { utf8Decoder } from "../runtime/instance.js";
import { fromByteString, type RejectsDrain, type RejectsSource, type RejectsWriter, toByteString } from "./rejects.js";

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

/** The rejects of Turtle, TriG, N-Triples and N-Quads. The prefixes of `preset` are bound in every document. */
export class TurtleRejects implements RejectsWriter {
  readonly #preset: readonly (readonly [string, string])[];
  readonly #write: RejectsDrain;
  /** The document for which each prefix in the file was last bound. */
  readonly #binders = new Map<string, RejectsSource>();

  constructor(preset: readonly (readonly [string, string])[], write: RejectsDrain) {
    this.#preset = preset;
    this.#write = write;
  }

  /** A directive is written before the next text that is skipped. */
  listenTo(input: RejectsSource, baseIRI: string | undefined): (notice: Notice) => void {
    const { name, isAlone, scope, syntax } = input;
    const prefixes = new Map(syntax.isLines ? [] : this.#preset);
    let base = syntax.isLines ? undefined : baseIRI;
    let heading = isAlone ? "" : `# ${name.replace(/[\r\n]/g, " ")}\n`;
    return (notice) => {
      if (notice.event === Event.Prefix) prefixes.set(notice.name, notice.text);
      if (notice.event === Event.Base && !syntax.isLines) base = notice.text;
      if (notice.event !== Event.Skipped) return;
      const { bytes, graph, graphKind } = notice;
      const text = toByteString(bytes);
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
        if (prefix !== undefined) this.#disown(utf8Decoder.decode(fromByteString(prefix)), input, text);
        return match;
      });
      const isInBlock = !syntax.isLines && graphKind !== Kind.None;
      if (isInBlock) this.#write(`${graphKind === Kind.Iri ? iriText(graph) : `_:${graph}`} {\n`);
      this.#write(fromByteString(scoped), isInBlock ? "\n}\n" : "\n");
    };
  }

  /** If only an earlier document has bound a prefix, writes a directive with a gap to fill, which unbinds it. */
  #disown(prefix: string, input: RejectsSource, text: string): void {
    if ((this.#binders.get(prefix) ?? input) === input) return;
    this.#binders.delete(prefix);
    if (!PREFIX_DIRECTIVE.test(text)) this.#write(`@prefix ${prefix}: ? . # This input does not declare it.\n`);
  }
}
