// Reads the syntax that a command is registered by, such as `triples <graph> object <term>`.

import type * as RDF from "@rdfjs/types";

/** A word that is typed as it stands, or an argument if it has a kind. */
export interface Part {
  readonly name: string;
  readonly kind?: string;
}

/** One way to type a command: its parts, with or without each optional group. */
export type Form = readonly Part[];

/** What a handler gets for each kind of argument. Any other kind gives a string, unless it is declared here too. */
export interface ArgumentValues {
  graph: RDF.Quad_Graph;
  newgraph: RDF.Quad_Graph;
  term: RDF.Quad_Object;
  subject: RDF.Quad_Subject;
  predicate: RDF.NamedNode;
  object: RDF.Quad_Object;
  pattern: RDF.Quad_Object;
}

type ValueOf<Kind> = Kind extends keyof ArgumentValues ? ArgumentValues[Kind] : string;

type Placeholders<Text> = Text extends `${string}<${infer Inside}>${infer Rest}`
  ? (Inside extends `${infer Name}:${infer Kind}` ? Record<Name, ValueOf<Kind>> : Record<Inside, ValueOf<Inside>>) &
      Placeholders<Rest>
  : unknown;

type Switches<Text> = Text extends `--${infer Name}`
  ? Name extends `${string} ${string}`
    ? unknown
    : Record<Name, true>
  : unknown;

/** The arguments that a syntax gives its handler, by name. */
export type Arguments<Syntax extends string> = string extends Syntax
  ? Record<string, unknown>
  : Syntax extends `${infer Before}[${infer Group}]${infer After}`
    ? Placeholders<Before> & Partial<Placeholders<Group> & Switches<Group>> & Arguments<After>
    : Placeholders<Syntax>;

const GROUP = /\[([^[\]]+)\]|\S+/g;
const ARGUMENT = /^<([A-Za-z][\w-]*)(?::([A-Za-z][\w-]*))?>$/;
const KEYWORD = /^[^\s<>[\]|"'#\\]+$/;

function readPart(text: string, syntax: string): Part {
  const [, name, kind = name] = ARGUMENT.exec(text) ?? [];
  if (name && kind) return { name, kind };
  if (KEYWORD.test(text)) return { name: text };
  throw new TypeError(`In the syntax '${syntax}', '${text}' is not a word, a <kind> or a <name:kind>`);
}

/** The forms of a syntax. Throws a `TypeError` if it is malformed. */
export function readSyntax(syntax: string): Form[] {
  let forms: Form[] = [[]];
  for (const [text, group] of syntax.matchAll(GROUP)) {
    const parts = (group ?? text)
      .trim()
      .split(/\s+/)
      .map((part) => readPart(part, syntax));
    forms = [...forms.map((form) => [...form, ...parts]), ...(group ? forms : [])];
  }
  if (!KEYWORD.test(syntax.trim().split(/\s/, 1).join())) {
    throw new TypeError(`The syntax '${syntax}' must start with the name of a command`);
  }
  const names = forms[0]?.filter(({ kind }) => kind).map(({ name }) => name) ?? [];
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice) throw new TypeError(`The syntax '${syntax}' has two arguments called ${twice}: write <other:${twice}>`);
  return forms;
}
