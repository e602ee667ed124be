// Makes a skipped member a document of its own, for `--rejects`: with its contexts, its graph and the output's labels.
// The member may not be JSON at all, so it is only split into strings and punctuation.

import { type Context, Keyword } from "../context/context.js";
import { Blank, type Findings, type Graph } from "./findings.js";

/** An array that a member is in. `opening` is the source of its object's context and name, or empty if it has no object. */
export interface Surrounding {
  readonly context: Context;
  readonly graph: Graph;
  readonly opening: string;
}

/** A string of the text. `path` has the keys that lead to it, from the inside out. */
interface Place {
  readonly start: number;
  readonly end: number;
  readonly value: string;
  readonly isKey: boolean;
  readonly path: Path | undefined;
}

interface Path {
  readonly key: string;
  readonly outer: Path | undefined;
  /** Whether the key is `@context`, or is within one. */
  readonly isInContext: boolean;
  /** Whether the key's value is a literal's, or is within one. */
  readonly isInValue: boolean;
}

/** A string counts only before what can follow one, so that a lost quote does not hide the labels after it. */
const TOKEN = /(?<!\\)("_:[^"\\\s,]*"|"[^"\\\n]*(?:\\.[^"\\\n]*)*"(?=\s*[:,}\]]|\s+"|\s*$))(\s*:)?|[{}]/gm;
/** In the definition of a term, these make the term's strings identifiers. */
const COERCIONS = ["@id", "@type", "@vocab"];

function unquoted(source: string): string {
  try {
    return JSON.parse(source);
  } catch {
    return source.slice(1, -1);
  }
}

function* stringsOf(text: string, context: Context): Generator<Place> {
  const objects: (Path | undefined)[] = [];
  let path: Path | undefined;
  for (const { 0: token, 1: source, 2: colon, index: start } of text.matchAll(TOKEN)) {
    if (token === "{") objects.push(path);
    if (token === "}") path = objects.pop();
    if (source === undefined) continue;
    const value = unquoted(source);
    const outer = colon ? objects.at(-1) : path;
    yield { start, end: start + source.length, value, isKey: colon !== undefined, path: outer };
    if (!colon) continue;
    const term = context.term(value);
    const isValue = value === "@value" || term?.iri === "@value" || term?.type === "@json";
    const isInContext = value === "@context" || outer?.isInContext === true;
    path = { key: value, outer, isInContext, isInValue: isValue || outer?.isInValue === true };
  }
}

/** Tells the strings of a member that name a blank node from the literals that only look so. */
class Identifiers {
  readonly #context: Context;
  /** The keys whose strings are identifiers in the member's own contexts, or in the scoped ones that it uses. */
  readonly #keys = new Set<string>();
  /** Whether one of those is remote. Any key may then be such a key, which is likelier than a literal like `_:a`. */
  #hasRemote = false;

  constructor(places: readonly Place[], context: Context) {
    this.#context = context;
    for (const place of places) this.#learn(place);
    for (const value of new Set(places.map((place) => place.value))) {
      const scoped = context.term(value)?.scoped;
      if (scoped)
        for (const place of stringsOf(JSON.stringify({ "@context": scoped.value }), context)) this.#learn(place);
    }
  }

  has({ value, isKey, path }: Place): boolean {
    if (!value.startsWith("_:") || path?.isInContext || path?.isInValue) return false;
    if (isKey || !path) return isKey;
    const { key, outer } = path;
    const meaning = this.#meaningOf(key);
    if (meaning === "@id" || meaning === "@type" || this.#isCoerced(key)) return true;
    const container = (outer && this.#context.term(outer.key)?.container) ?? 0;
    const inherits = meaning === "@list" || meaning === "@set" || (container & (Keyword.Index | Keyword.Type)) !== 0;
    if (inherits && outer && this.#isCoerced(outer.key)) return true;
    return this.#hasRemote && meaning !== "@index";
  }

  #learn({ value, isKey, path }: Place): void {
    if (isKey || !path?.isInContext) return;
    if (path.key === "@context" || path.key === "@import") this.#hasRemote = true;
    if (!COERCIONS.includes(value) || path.key === "@container") return;
    this.#keys.add(path.key.startsWith("@") ? (path.outer?.key ?? "") : path.key);
  }

  #meaningOf(key: string): string {
    return this.#context.term(key)?.iri ?? key;
  }

  #isCoerced(key: string): boolean {
    return this.#keys.has(key) || COERCIONS.includes(this.#context.term(key)?.type ?? "");
  }
}

function relabelled(text: string, surroundings: readonly Surrounding[], initial: Context, findings: Findings): string {
  const context = surroundings.at(-1)?.context ?? initial;
  const places = [...stringsOf(text, context)];
  const identifiers = new Identifiers(places, context);
  const labels = places.filter((place) => identifiers.has(place));
  // A whole document has labels of its own, which the next must not share.
  if (surroundings.length === 0 && labels.length > 0) findings.document++;
  let result = "";
  let copied = 0;
  for (const { start, end, value } of labels) {
    result += `${text.slice(copied, start)}"_:${findings.name(new Blank(value.slice("_:".length))).value}"`;
    copied = end;
  }
  return result + text.slice(copied);
}

/** The text of a member, as a document that means the same. `initial` is the context that each document starts with. */
export function standAlone(
  text: string,
  surroundings: readonly Surrounding[],
  initial: Context,
  findings: Findings,
): string {
  const openings = surroundings
    .filter(({ opening }) => opening)
    .map(({ opening, graph }) => {
      const name = graph instanceof Blank ? `"@id": "_:${findings.name(graph).value}", ` : "";
      return `${opening}${name}"@graph": [`;
    });
  const member = relabelled(text, surroundings, initial, findings);
  return openings.length === 0 ? member : `${openings.join("")}\n${member}\n${"]}".repeat(openings.length)}`;
}
