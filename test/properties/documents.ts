// Generates valid Turtle and TriG documents that use every kind of nesting, production by production.

import fc, { type Arbitrary } from "fast-check";

type Text = Arbitrary<string>;

const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
const DEEPEST = 3;

const space = fc.constantFrom(" ", " ", " ", " ", " ", "\n", "\r\n\t", "\r", " # é\n");

function sequence(...parts: (string | Text)[]): Text {
  const texts = parts.map((part) => (typeof part === "string" ? fc.constant(part) : part));
  return fc.tuple(space, ...texts).map(([gap, ...words]) => words.join(gap));
}

function repeated(part: Text, separator: string, minLength: number, maxLength: number): Text {
  return fc.array(part, { minLength, maxLength }).map((parts) => parts.join(separator));
}

const iri = fc.constantFrom(
  ...[":a", ":b", ":", "x:a", "x:é.b", ":a\\/b", "<a>", "<>", "<../d#e>", "<?q>", "<urn:\\u00e9>"],
  ...["<http://example.org/a/b/a>", "rdf:nil", "rdf:first", "rdf:rest", "rdf:reifies", `<${RDF}type>`],
);
const blank = fc.constantFrom("_:b1", "_:B1", "_:BB1", "_:b2", "_:b5", "_:b01", "_:é", "_:U___C3_A9", "[]", "[ ]");
const node = fc.oneof(iri, blank);
const verb = fc.oneof(iri, fc.constantFrom("a", ":p"));
const literal = fc.oneof(
  fc.constantFrom("1", "-.5", "1E0", "true", '""', '"😀\\n"@en-GB', "'\"'@ar--rtl", '"""a\n"b" """'),
  sequence('"1"', "^^", iri),
);
const reifier = sequence("~", fc.oneof(node, fc.constant("")));

function tripleTerm(depth: number): Text {
  return sequence("<<(", node, verb, fc.oneof(node, literal, ...(depth > 0 ? [tripleTerm(depth - 1)] : [])), ")>>");
}

function reifiedTriple(depth: number): Text {
  const inner = depth > 0 ? [reifiedTriple(depth - 1)] : [];
  const object = fc.oneof(node, literal, tripleTerm(0), ...inner);
  return sequence("<<", fc.oneof(node, ...inner), verb, object, repeated(reifier, "", 0, 1), ">>");
}

interface Level {
  readonly object: Text;
  readonly properties: Text;
}

const bracketsOf = ({ properties }: Level): Text => sequence("[", properties, "]");
const listOf = ({ object }: Level): Text => sequence("(", repeated(object, " ", 0, 3), ")");

function level(depth: number): Level {
  const inner = depth > 0 ? level(depth - 1) : undefined;
  const nested = inner ? [bracketsOf(inner), listOf(inner), fc.oneof(tripleTerm(1), reifiedTriple(1))] : [];
  const object = fc.oneof(node, literal, ...nested);
  const annotation = inner ? fc.oneof(reifier, sequence("{|", inner.properties, "|}")) : reifier;
  const annotated = fc.oneof(object, object, object, sequence(object, repeated(annotation, " ", 1, 2)));
  return { object, properties: repeated(sequence(verb, repeated(annotated, " , ", 1, 2)), " ; ", 1, 2) };
}

const outer = level(DEEPEST - 1);
const standalone = fc.oneof(bracketsOf(outer), reifiedTriple(1));
export const triples: Text = fc.oneof(
  sequence(node, outer.properties),
  sequence(fc.oneof(node, listOf(outer), standalone), outer.properties),
  standalone,
);

const namespace = fc.constantFrom("<http://example.org/a/b/>", "<http://example.com>", "<../>", "<c/d#>", "<>", "<e/>");
const directive = fc.oneof(
  sequence("@prefix", fc.constantFrom(":", "x:", "é:"), namespace, "."),
  sequence("PREFIX", fc.constantFrom(":", "x:"), namespace),
  sequence("@base", namespace, "."),
  sequence("BASE", namespace),
  fc.constantFrom('VERSION "1.2"', "@version '1.2' ."),
);

const statement = sequence(triples, ".");
const graphName = fc.oneof(fc.constant(""), node, sequence("GRAPH", node));
const block = sequence(graphName, "{", repeated(triples, " .\n", 0, 2), "}");

export const PROLOGUE: string = `PREFIX : <http://example.org/a/> PREFIX x: <urn:x:> PREFIX rdf: <${RDF}>\n`;

function documentOf(...parts: Text[]): Text {
  return repeated(fc.oneof(...parts), "\n", 1, 5).map((body) => PROLOGUE + body);
}

export const turtleDocument: Text = documentOf(statement, statement, directive);
export const trigDocument: Text = documentOf(statement, block, block, directive);

const absolute = fc.constantFrom("<urn:a>", "<http://example.org/é>", "<urn:\\u00e9>");
const lineNode = fc.oneof(absolute, fc.constantFrom("_:b1", "_:B1", "_:a.b"));
const lineObject = fc.oneof(
  lineNode,
  fc.constantFrom('"a"', '"😀"@en', '"\\n"^^<urn:t>', '<<( _:b1 <urn:p> "a"@ar--rtl )>>'),
);
const line = fc
  .tuple(lineNode, absolute, lineObject, fc.constantFrom("", "", "<urn:g> ", "_:b1 "))
  .map((terms) => `${terms.join(" ")}.`);

export const linesDocument: Text = fc
  .tuple(fc.array(line, { maxLength: 8 }), fc.constantFrom("\n", "\r\n", "\r", " # é\n"))
  .map(([lines, end]) => lines.join(end));
