// Saves what is skipped of Turtle and its family, with the directives and graph blocks that it needs.

import { Event, Kind } from "../../../assembly/layout.js";
import type { Notice } from "../read/notices.js";
import { utf8Decoder } from "../runtime/instance.js";
import {
  fromByteString,
  type LabelPlace,
  type RejectsDrain,
  type RejectsSource,
  type RejectsWriter,
  toByteString,
  writeWithNodes,
} from "./rejects.js";

/** Text in which the base matters: it has a relative reference, or may be a directive that sets the base anew. */
const NEEDS_BASE = /(?<!<)<(?![a-z][a-z\d+.-]*:|<)|^\W*b/i;
const PREFIX_DIRECTIVE = /^@?prefix\s/i;
const LONG_STRING = String.raw`"""(?:\\.|[^\\])*?"""|'{3}(?:\\.|[^\\])*?'{3}`;
/** A quote before a letter is taken to open a string, so that a lost quote does not hide the labels after it. */
const STRING = String.raw`(?<!\\)"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"(?!\w)|(?<![\w\\])'(?:\\.|[^'\\\r\n])*'`;
/** An IRI may hold spaces, which lax reading repairs, if it begins with a scheme. */
const IRI = String.raw`<[^<>" \t\r\n]*>|(?<!<)<[a-zA-Z][\w+.-]*:[^<>"\r\n]*>`;
const COMMENT = String.raw`(?<=[\s;,>"[\]()])#[^\r\n]*`;
const NAME_START = String.raw`(?<![^ \t\r\n()[\]{}<>"',;^~|])`;
/** Junk may touch a label, but `_:` within a name or a bare IRI is none. */
const LABEL = String.raw`(?<![\w:/\x80-\xff-]|\w\.|\\.)_:((?:[\w.\x80-\xff-]*[\w\x80-\xff-])?)`;
/** Captures a label, or else the prefix of a name, outside strings, IRIs and comments. The text may be damaged. */
const NAMES = new RegExp(
  String.raw`${LONG_STRING}|${STRING}|${IRI}|${COMMENT}|${LABEL}|${NAME_START}([\w.\x80-\xff-]*):`,
  "gs",
);

function decoded(byteString: string): string {
  return utf8Decoder.decode(fromByteString(byteString));
}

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
    const { name, isAlone, syntax } = input;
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
      const labels: LabelPlace[] = [];
      for (const { 0: match, 1: label, 2: prefix, index } of text.matchAll(NAMES)) {
        if (label !== undefined) labels.push([index + "_:".length, index + match.length, { label: decoded(label) }]);
        if (prefix !== undefined) this.#disown(decoded(prefix), input, text);
      }
      const isInBlock = !syntax.isLines && graphKind !== Kind.None;
      if (isInBlock && graphKind === Kind.Iri) this.#write(`${iriText(graph)} {\n`);
      else if (isInBlock) this.#write("_:", { label: graph, isNamed: true }, " {\n");
      writeWithNodes(this.#write, text, labels);
      this.#write(isInBlock ? "\n}\n" : "\n");
    };
  }

  /** If only an earlier document has bound a prefix, writes a directive with a gap to fill, which unbinds it. */
  #disown(prefix: string, input: RejectsSource, text: string): void {
    if ((this.#binders.get(prefix) ?? input) === input) return;
    this.#binders.delete(prefix);
    if (!PREFIX_DIRECTIVE.test(text)) this.#write(`@prefix ${prefix}: ? . # This input does not declare it.\n`);
  }
}
