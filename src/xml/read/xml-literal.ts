// Spells the content of `rdf:parseType="Literal"` as exclusive canonical XML, with comments.

import { escapeText, escapeValue, XMLNS_NS } from "../syntax.js";
import type { Tag } from "./sax.js";

function compare(left: string, right: string): number {
  return left < right ? -1 : left > right ? 1 : 0;
}

export class XmlLiteral {
  text = "";
  /** For each open element, the namespaces that it has declared in the text. */
  readonly #scopes: Map<string, string>[] = [];

  get depth(): number {
    return this.#scopes.length;
  }

  open(tag: Tag): void {
    const attributes = Object.values(tag.attributes)
      .filter(({ uri }) => uri !== XMLNS_NS)
      .sort((left, right) => compare(left.uri, right.uri) || compare(left.local, right.local));
    const scope = new Map<string, string>();
    for (const { prefix, uri } of [tag, ...attributes.filter(({ prefix }) => prefix)]) {
      const inForce = this.#scopes.findLast((outer) => outer.has(prefix))?.get(prefix) ?? "";
      if (prefix !== "xml" && uri !== inForce) scope.set(prefix, uri);
    }
    this.#scopes.push(scope);
    this.text += `<${tag.name}`;
    for (const [prefix, uri] of [...scope].sort(([left], [right]) => compare(left, right))) {
      this.text += ` xmlns${prefix && ":"}${prefix}="${escapeValue(uri)}"`;
    }
    for (const { name, value } of attributes) this.text += ` ${name}="${escapeValue(value)}"`;
    this.text += ">";
  }

  close(tag: Tag): void {
    this.#scopes.pop();
    this.text += `</${tag.name}>`;
  }

  addText(text: string): void {
    this.text += escapeText(text);
  }

  addComment(text: string): void {
    this.text += `<!--${text}-->`;
  }

  addInstruction(target: string, body: string): void {
    this.text += `<?${target}${body && " "}${body}?>`;
  }
}
