// Damages one token of a valid document. Lax reading must then invent nothing, and lose only the damaged statement.

import type { Quad, ReadOptions } from "ridley";
import { checkChunking, fail } from "./invariants.js";
import { read, spell } from "./reading.js";

/** Gives a whole number from 0 up to, but not including, `bound`. */
export type Choose = (bound: number) => number;

/** The statement with which lax reading closes a list. */
const CLOSED_LIST = /^\(BlankNode<> \S+#(?:rest|first)> \S+#nil>/;

const STRING = String.raw`"""(?:\\.|[^\\])*?"""|'''(?:\\.|[^\\])*?'''|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'`;
const WORD_PART = String.raw`\\.|[^ \t\r\n#<>"'()[\]{}|~,;.^\\]`;
const IRI = "<[^<> ]*>";
const WORD = String.raw`(?:[+-]?\.\d|${WORD_PART})(?:\.*(?:${WORD_PART}))*`;
const TOKEN = new RegExp(
  String.raw`#[^\r\n]*|@prefix(?=:)|(?:${STRING})(?:\s*@(?:[\w-]+)|\s*\^\^\s*(?:${IRI}|${WORD}))?|<<\(|\)>>|<<|>>|\{\||\|\}|${IRI}|${WORD}|[^ \t\r\n]`,
  "gs",
);

/** What people leave in a token. None of it can begin the rest of a valid statement, or close a bracket. */
const JUNK = [..."/!|^&=*\\×$`", " York", "/DC", ",!", ".!", ",_x", "(planet)", "~x", "_GB!", '"no"!', "-05-!"];

/** The docs list these: no reader can tell what a lost bracket held, or where a long string was meant to end. */
const UNNOTICEABLE = /^(?:[[\](){}]|<<\(?|\)?>>|\{\||\|\}|(?:"""|''').*)$/s;
const DIRECTIVE = /^@?(?:prefix|base|version)$/i;

/** A statement, a directive, or the line that opens or closes a graph block. */
interface Part {
  readonly tokens: string[];
  readonly isInBlock: boolean;
}

function endsPart(tokens: readonly string[]): boolean {
  const [first = ""] = tokens;
  if (DIRECTIVE.test(first) && first[0] !== "@") return tokens.length === (/^p/i.test(first) ? 3 : 2);
  return [".", "{", "}"].includes(tokens.at(-1) as string);
}

function partsOf(text: string): Part[] {
  const parts: Part[] = [];
  let tokens: string[] = [];
  let isInBlock = false;
  const close = (): void => {
    if (tokens.length > 0) parts.push({ tokens, isInBlock: isInBlock && tokens[0] !== "}" });
    if (tokens.at(-1) === "{" || tokens[0] === "}") isInBlock = tokens[0] !== "}";
    tokens = [];
  };
  for (const [token] of text.matchAll(TOKEN)) {
    if (token[0] === "#") continue;
    if (token === "}") close();
    tokens.push(/^("""|''')/.test(token) ? token : token.replace(/[\r\n]/g, " "));
    if (endsPart(tokens)) close();
  }
  close();
  return parts;
}

/** Lays a part out as people do: on a line of its own, with any further lines indented. */
function layOut({ tokens, isInBlock }: Part, breaksLines: boolean): string {
  const indent = isInBlock ? "  " : "";
  const gapAfter = (token: string): string => (breaksLines && /^[;,]$/.test(token) ? `\n${indent}    ` : " ");
  return `${indent}${tokens.map((token) => token + gapAfter(token)).join("")}`.replace(/ $/, "\n");
}

function join(parts: readonly Part[], breaksLines: boolean): string {
  return parts.map((part) => layOut(part, breaksLines)).join("");
}

/** Labels that the reader may generate are left out, as skipping changes their numbers. */
function shapeOf(quad: Quad): string {
  return spell(quad).replace(/(?<=BlankNode<)b+\d+(?=>)/gi, "");
}

/** The statements of `some` that `all` lacks, or has fewer of. */
function lacking(some: readonly string[], all: readonly string[]): string[] {
  const shapes = [...all];
  return some.filter((shape) => {
    const index = shapes.indexOf(shape);
    return index < 0 || shapes.splice(index, 1).length === 0;
  });
}

function damaged(token: string, choose: Choose): string {
  const junk = JUNK[choose(JUNK.length)] as string;
  const characters = Array.from(token);
  const way = choose(5);
  const at = way === 1 ? characters.length : choose(characters.length);
  // The docs list these too: the token's own dot would end a statement, and a bracket would begin one.
  const isAfterDot = (characters[at - 1] === "." && /^[ (]/.test(junk)) || token.endsWith("\\.");
  if (isAfterDot || (junk.includes("(") && DIRECTIVE.test(token))) return token;
  // Parted from its backslash, the punctuation in a name is valid by itself.
  if (characters[at - 1] === "\\" && /[,;()~#]/.test(characters[at] ?? "") && way !== 0) return token;
  if (way === 0) return junk;
  // A lost quote or `>`, or a lost dot. Any other shorter token may be valid, with another meaning.
  if (way === 2 && /^(?:\.|<.*>|"[^"']*")$/s.test(token)) return token.slice(0, -1);
  return characters.toSpliced(at, 0, junk).join("");
}

/** The parts that must survive damage to the one at `index`. What follows a directive may depend on it. */
function outside(parts: readonly Part[], index: number): Part[] {
  const { tokens } = parts[index] as Part;
  if (DIRECTIVE.test(tokens[0] as string)) return parts.slice(0, index);
  const last = tokens.at(-1) === "{" ? parts.findIndex((part, at) => at > index && part.tokens[0] === "}") : index;
  return parts.toSpliced(index, last - index + 1);
}

/** A document before any damage. What is learnt of it is kept, as the fuzzer damages each many times. */
export class Intact {
  readonly options: ReadOptions;
  /** None, if it is not valid. */
  readonly parts: readonly Part[];
  readonly #shapes = new Map<string, readonly string[] | undefined>();

  constructor(text: string, options: ReadOptions) {
    this.options = options;
    this.parts = read([text], options).error ? [] : partsOf(text.replace(/^\ufeff/, ""));
  }

  /** The statements of all its parts, or of those outside one; or nothing, if all no longer parse when laid out. */
  shapes(breaksLines: boolean, without?: number): readonly string[] | undefined {
    const key = `${breaksLines} ${without}`;
    if (!this.#shapes.has(key)) {
      const parts = without === undefined ? this.parts : outside(this.parts, without);
      const { quads, error } = read([join(parts, breaksLines)], this.options);
      this.#shapes.set(key, error && without === undefined ? undefined : quads.map(shapeOf));
    }
    return this.#shapes.get(key);
  }
}

/** Returns whether the damage made a valid document invalid, and throws if lax reading then fails its promise. */
export function checkDamage(intact: Intact, choose: Choose): boolean {
  const { parts, options } = intact;
  if (parts.length === 0) return false;
  const breaksLines = choose(2) === 0;
  const index = choose(parts.length);
  const part = parts[index];
  const at = choose(part?.tokens.length ?? 0);
  const token = part?.tokens[at];
  if (!part || token === undefined || UNNOTICEABLE.test(token)) return false;
  // Without its dot, a subject that stood alone takes the next for its predicate.
  if (
    token === "." &&
    /^(?:\[|<<)$/.test(part.tokens[0] as string) &&
    /^(?:\]|>>)$/.test(part.tokens[at - 1] as string)
  )
    return false;
  // Nor can a reader tell which prefix a directive was meant to bind anew, if the name is damaged.
  const isPrefixName = at === 1 && /prefix$/i.test(part.tokens[0] as string);
  if (isPrefixName && parts.slice(0, index).some(({ tokens }) => tokens[1] === token)) return false;

  // Junk, a name that ends in a colon and an IRI are taken for a prefix directive.
  if (at === 0 && token.endsWith(":") && part.tokens[1]?.startsWith("<")) return false;
  // A damaged `BASE` and its IRI are taken for the name of a block that follows them.
  if (/^base$/i.test(token) && parts[index + 1]?.tokens[0] === "{") return false;

  // In a list, the pieces of a token can be valid items, which need no space between them.
  const changed = damaged(token, choose);
  if (part.tokens.includes("(") && /"no"|-05/.test(changed)) return false;
  // After `;` a dot ends the statement, and the rest is then a damaged subject, which an IRI makes a directive.
  if (part.tokens[at - 1] === ";" && changed.startsWith(".")) return false;
  // The pieces of a reifier can be valid too, as one `~` may follow another.
  if ((part.tokens[at - 1] === "~" && changed.includes("~")) || (token === "~" && changed.startsWith("~~")))
    return false;

  const original = intact.shapes(breaksLines);
  const document = join(parts.with(index, { ...part, tokens: part.tokens.with(at, changed) }), breaksLines);
  if (!original || !read([document], options).error) return false;
  const lax = checkChunking(Buffer.from(document), { ...options, lax: true }, [1 + choose(24)]);
  // A brace or a bracket, and a string, begin JSON.
  if (lax.error && /^(?:\{\s*\}\s*)*[{[]\s*"/.test(document)) return false;
  if (lax.error) fail("damage stops lax reading", document, lax.error.message);

  const isEncoded = lax.warnings.some(({ code, recovery }) => code === "invalid-iri" && recovery === "repaired");
  const isRepair = (shape: string): boolean => (isEncoded && shape.includes("%")) || CLOSED_LIST.test(shape);
  const given = lax.quads.map(shapeOf);
  const invented = lacking(given, original).filter((shape) => !isRepair(shape));
  if (invented.length > 0) fail("lax reading invents a statement", document, invented[0]);
  const lost = lacking(intact.shapes(breaksLines, index) ?? [], given);
  if (lost.length > 0) fail("lax reading loses a sound statement", document, lost[0]);
  return true;
}
