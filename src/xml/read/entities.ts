// The entities that a DOCTYPE declares. None is ever fetched, and what they expand to is bounded.

import { quote } from "../../core/internal.js";
import { Flaw } from "./flaw.js";

/** All expansions together may have so many characters, and so many more for each one of the document so far. */
const ALLOWANCE = 1 << 20;
const AMPLIFICATION = 10;
const DEEPEST = 32;

const PREDEFINED = new Map(Object.entries({ lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" }));
/** A comment, a processing instruction, a quoted string, the keyword or the end of a declaration, or a word. */
const TOKEN = /<!--.*?(?:-->|$)|<\?.*?(?:\?>|$)|"[^"]*"?|'[^']*'?|<![A-Z]+|>|[^\s"'<>]+/gs;
const CHARACTER = /^[\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]$/u;

function characterOf(name: string): string {
  const code = /^#(?:\d+|x[\da-fA-F]+)$/.test(name) ? Number(`0${name.slice(1)}`) : 0;
  const character = code <= 0x10ffff ? String.fromCodePoint(code) : "";
  if (CHARACTER.test(character)) return character;
  throw new Flaw("invalid-escape", `${quote(`&${name};`)} is not a character of XML`);
}

/** Where a reference stands. */
interface Place {
  /** How many characters all expansions up to here may have. */
  readonly allowed: number;
  /** There, XML makes a space of each tab and line end in an entity. */
  readonly isInAttribute: boolean;
}

export class Entities {
  /** The replacement text of each, or `undefined` if it is external. */
  readonly #declared = new Map<string, string | undefined>();
  readonly #inText = new Map<string, string>();
  readonly #inAttributes = new Map<string, string>();
  #spent = 0;

  /** Takes in the text of a DOCTYPE, and returns its comments. */
  declare(doctype: string): string[] {
    const comments: string[] = [];
    let words: string[] = [];
    for (const [token] of doctype.matchAll(TOKEN)) {
      if (token.startsWith("<!--")) comments.push(token.slice("<!--".length, -"-->".length));
      else if (/^<![A-Z]/.test(token)) words = [token];
      else if (token !== ">") words.push(token);
      else this.#declareOne(words.splice(0));
    }
    return comments;
  }

  /** The text for a reference that the document has at `position`. */
  expand(name: string, position: number, isInAttribute: boolean): string {
    return this.#textOf(name, [], { allowed: ALLOWANCE + AMPLIFICATION * position, isInAttribute });
  }

  #declareOne([keyword, name = "", ...rest]: string[]): void {
    const isQuoted = (word = ""): boolean => /^["']/.test(word);
    if (keyword === "<!ATTLIST" && rest.some(isQuoted)) {
      const reason = `the DOCTYPE gives ${quote(name)} a default attribute, which is not supported`;
      throw new Flaw("unexpected-token", reason, "write the attribute on the element");
    }
    if (keyword !== "<!ENTITY" || name === "%" || this.#declared.has(name)) return;
    const value = isQuoted(rest[0]) ? rest[0]?.slice(1, -1) : undefined;
    this.#declared.set(
      name,
      value?.replace(/&(#\w*);/g, (_, reference: string) => characterOf(reference)),
    );
  }

  #textOf(name: string, open: readonly string[], place: Place): string {
    const predefined = PREDEFINED.get(name);
    if (predefined) return predefined;
    const expanded = place.isInAttribute ? this.#inAttributes : this.#inText;
    const text = expanded.get(name) ?? this.#replace(name, open, place);
    expanded.set(name, text);
    this.#spent += text.length;
    if (this.#spent <= place.allowed) return text;
    throw new Flaw(
      "too-long",
      `the entity ${quote(open[0] ?? name)} expands to too much text for a document this size`,
    );
  }

  #replace(name: string, open: readonly string[], place: Place): string {
    const entity = `the entity ${quote(name)}`;
    const value = this.#declared.get(name);
    if (!this.#declared.has(name)) {
      throw new Flaw("invalid-escape", `${entity} is not declared in the document`, "an ampersand is written &amp;");
    }
    if (value === undefined) throw new Flaw("invalid-escape", `${entity} is external, and none is ever fetched`);
    if (value.includes("<")) throw new Flaw("invalid-escape", `${entity} holds markup, which is not supported`);
    if (open.includes(name)) throw new Flaw("too-deep", `${entity} refers to itself`);
    if (open.length === DEEPEST) throw new Flaw("too-deep", `entities nest more than ${DEEPEST} deep`);
    const spaced = place.isInAttribute ? value.replace(/[\t\n\r]/g, " ") : value;
    return spaced.replace(/&([^&;]*)(;?)/g, (_, inner: string, end: string) => {
      if (!end) throw new Flaw("invalid-escape", `${entity} holds an ampersand that begins no reference`);
      return inner.startsWith("#") ? characterOf(inner) : this.#textOf(inner, [...open, name], place);
    });
  }
}
