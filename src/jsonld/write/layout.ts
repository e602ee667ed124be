// Turns node objects into JSON text.

import type { Literal } from "@rdfjs/types";
import { factory, type Term } from "ridley";
import { XSD, XSD_STRING } from "../../core/internal/terms.js";
import { RDF_FIRST, RDF_NIL, RDF_REST, RDF_TYPE } from "../syntax.js";
import { type Item, NodeObject } from "./description.js";
import type { Names } from "./names.js";

export const INDENT = "  ";

/** What is deeper gets an identifier and an object of its own, as other readers work by recursion. */
const DEEPEST = 50;
/** The lexical forms that read back the same from JSON's own booleans and numbers. */
const NATIVE_FORMS = new Map([
  [`${XSD}boolean`, /^(?:true|false)$/],
  [`${XSD}integer`, /^(?:0|-?[1-9]\d{0,14})$/],
]);

const { stringify } = JSON;

function isNamed(item: Item): item is Term {
  return "termType" in item && item.termType !== "Literal";
}

export class Layout {
  readonly #isOneLine: boolean;
  #names!: Names;
  /** The nodes that were too deep to nest, and are yet to be written. */
  #postponed: NodeObject[] = [];
  #labelled = 0;

  constructor(isOneLine: boolean) {
    this.#isOneLine = isOneLine;
  }

  /** The text of a node object, and of any that were too deep in it. `opening` are entries for the start of each. */
  print(node: NodeObject, names: Names, indent: string, opening: readonly string[]): string[] {
    const texts: string[] = [];
    this.#names = names;
    this.#postponed = [node];
    for (const next of this.#postponed) texts.push(this.#node(next, indent, 0, [...opening]));
    return texts;
  }

  #node({ id, properties }: NodeObject, indent: string, depth: number, entries: string[] = []): string {
    const inner = this.#isOneLine ? "" : indent + INDENT;
    if (id) entries.push(`"@id": ${idOf(id, this.#names)}`);
    const classes = properties.get(RDF_TYPE)?.filter(isNamed) ?? [];
    if (classes.length > 0)
      entries.push(
        `"@type": ${this.#values(
          classes.map((type) => this.#class(type)),
          inner,
        )}`,
      );
    for (const [predicate, all] of properties) {
      const items = predicate === RDF_TYPE ? all.filter((item) => !isNamed(item)) : all;
      if (items.length === 0) continue;
      const itemIndent = items.length > 1 ? inner + INDENT : inner;
      const values = items.map((item) => this.#item(item, itemIndent, depth));
      entries.push(`${stringify(this.#names.term(predicate))}: ${this.#values(values, inner)}`);
    }
    return this.#block("{", entries, "}", indent);
  }

  #class(type: Term): string {
    return type.termType === "NamedNode" ? stringify(this.#names.term(type.value)) : idOf(type, this.#names);
  }

  #values(values: string[], indent: string): string {
    return values.length === 1 ? (values[0] as string) : this.#block("[", values, "]", indent);
  }

  #block(open: string, parts: string[], close: string, indent: string): string {
    if (parts.length === 0) return open + close;
    if (this.#isOneLine) return open === "[" ? `[${parts.join(", ")}]` : `{ ${parts.join(", ")} }`;
    return `${open}\n${indent}${INDENT}${parts.join(`,\n${indent}${INDENT}`)}\n${indent}${close}`;
  }

  #item(item: Item, indent: string, depth: number): string {
    if ("termType" in item) {
      if (item.termType === "Literal") return this.#literal(item);
      return item.value === RDF_NIL ? '{ "@list": [] }' : `{ "@id": ${idOf(item, this.#names)} }`;
    }
    if (depth >= DEEPEST) return this.#item(this.#postpone(item), indent, depth);
    if (!Array.isArray(item)) return this.#node(item, indent, depth + 1);
    const items = item.map((member) => this.#item(member, indent + INDENT + INDENT, depth + 1));
    return this.#block("{", [`"@list": ${this.#block("[", items, "]", indent + INDENT)}`], "}", indent);
  }

  #postpone(item: NodeObject | Item[]): Term {
    // No label has a tilde.
    const id = factory.blankNode(`~${++this.#labelled}`);
    const node = new NodeObject(id);
    if (Array.isArray(item)) {
      node.add(RDF_FIRST, item[0] as Item);
      node.add(RDF_REST, item.slice(1));
    } else {
      for (const [predicate, items] of item.properties) node.properties.set(predicate, items);
    }
    this.#postponed.push(node);
    return id;
  }

  #literal({ value, language, direction, datatype }: Literal): string {
    if (language) {
      const rest = direction ? `, "@direction": "${direction}"` : "";
      return `{ "@value": ${stringify(value)}, "@language": "${language}"${rest} }`;
    }
    if (datatype.value === XSD_STRING.value) return stringify(value);
    if (NATIVE_FORMS.get(datatype.value)?.test(value)) return value;
    return `{ "@value": ${stringify(value)}, "@type": ${stringify(this.#names.term(datatype.value))} }`;
  }
}

/** The value of `@id`, as JSON. */
export function idOf({ termType, value }: Term, names: Names): string {
  return stringify(termType === "BlankNode" ? `_:${value}` : names.id(value));
}
