// `validate`: what each check finds with no schema files, the choice of checks, and findings.

import fc from "fast-check";
import { factory } from "ridley";
import { CHECKS, Model, validate } from "ridley/model";
import { describe, expect, it } from "vitest";
import { EX, ex, showQuad } from "../../support/notation.js";
import { failed, load, PREFIXES } from "./fixtures.js";

const P = ":p a rdf:Property";
const PAGE = "<http://xmlns.com/foaf/0.1/Document>";
const restricted = (rule: string) => `${P} . :C rdfs:subClassOf [ owl:onProperty :p ; ${rule} ] .`;

describe("the checks", () => {
  it.each([
    [":s rdfs:label 'x'@en ; rdf:_2 1 ; rdfs:seeAlso :o ; rdf:value ( 1 ) {| rdfs:comment 'y' |} .", ""],
    [":s rdfs:lable 'x' .", "predicateType"],
    [":s rdf:value 'x'^^xsd:strnig .", "datatypeType"],
    [
      ":s rdf:value '2023-02-29'^^xsd:date , 'a b'^^xsd:language , 'a:b'^^xsd:NCName .",
      "literalValue literalValue literalValue",
    ],
    [":A rdfs:subClassOf :A . :s :undefined 1 .", "classCycle"],
    [":A rdfs:subClassOf :B , :C . :B rdfs:subClassOf :D . :C rdfs:subClassOf :D ; owl:equivalentClass :B .", ""],
    [
      ":a rdfs:subPropertyOf :b . :b rdfs:subPropertyOf :a . :c rdfs:subPropertyOf :a , :c .",
      "propertyCycle propertyCycle",
    ],
    [":A owl:onDatatype :B . :B owl:onDatatype :A .", "datatypeCycle"],
    [":C a owl:DeprecatedClass . :D owl:deprecated false . :s a :C , :D .", "deprecatedClass"],
    [`${P} ; owl:deprecated true . :s :p 1 .`, "deprecatedProperty"],
    [`:q a owl:DatatypeProperty . ${P} ; rdfs:subPropertyOf :q . :s :p [] .`, "datatypeProperty"],
    [":p a owl:TransitiveProperty . :s :p 1 .", "objectProperty"],
    [":p a owl:FunctionalProperty . :s :p 0 , 0.0 , -0 , '0'^^xsd:int . :t :p 'a' , 'a'^^xsd:token .", ""],
    [":p a owl:FunctionalProperty . :s :p 1 , '1' . :t :p 'a'@en , 'a'@de .", "functionalProperty functionalProperty"],
    [":p a owl:FunctionalProperty . :s :p 1 , 01 , [] , [] . :g { :s :p 1 }", ""],
    [":p a owl:FunctionalProperty . :s :p 1 . :g { :s :p 2 }", "functionalProperty"],
    [":p a owl:InverseFunctionalProperty . :s :p 1 , 2 . :t :p 2 .", "inverseFunctionalProperty"],
    [`${P} ; rdfs:range xsd:anyURI . :s :p :o , 'a:b'^^xsd:anyURI , 'a:b' .`, "anyUri propertyRange"],
    [`${P} ; rdfs:range rdf:PlainLiteral . :s :p 'a' , 'a'@en , 1 .`, "plainLiteralDatatype propertyRange"],
    [`${P} ; rdfs:range rdf:langString . :s :p 'a' , 'a'@en .`, "propertyRange"],
    [`${P} ; rdfs:range xsd:string . :s :p :o .`, "instanceLiteral propertyRange"],
    [`${P} ; rdfs:range xsd:string . :s :p 1 .`, "propertyRange"],
    [`${P} ; rdfs:range xsd:double . :s :p 1 , 1.5 , '1' .`, "propertyRange"],
    [`${P} ; rdfs:range xsd:byte . :s :p 127 , 128 .`, "literalMaxInclusive literalRestriction propertyRange"],
    [`${P} ; rdfs:range xsd:positiveInteger . :s :p 0 .`, "literalMinInclusive literalRestriction propertyRange"],
    [`${P} ; rdfs:range xsd:integer . :s :p 1.5 .`, "literalPattern literalRestriction propertyRange"],
    [`:q rdfs:range :C . ${P} ; rdfs:subPropertyOf :q . :s :p 1 .`, "literalInstance propertyRange"],
    [`${P} ; rdfs:range [ owl:unionOf ( :C xsd:integer ) ] . :s :p :o , 1 , 'x' .`, "propertyRange"],
    [`${P} ; rdfs:domain :C . :s a :D ; :p 1 .`, ""],
    [`${P} ; rdfs:domain :C . :D owl:disjointWith :C . :E rdfs:subClassOf :D . :s a :E ; :p 1 .`, "propertyDomain"],
    [`:q rdfs:domain :C . ${P} ; rdfs:subPropertyOf :q . :D owl:disjointWith :C . :s a :D ; :p 1 .`, "propertyDomain"],
    [`${P} ; rdfs:range ${PAGE} . :D owl:disjointWith ${PAGE} . :s a :D ; :p :s .`, ""],
    [":D owl:disjointWith :C . :s a :C , :D .", "instanceType instanceType"],
    ["[] a owl:AllDisjointClasses ; owl:members ( :C :D :E ) . :s a :C , :E . :t a :D .", "instanceType instanceType"],
    [":U owl:disjointUnionOf ( :C :D ) . :E rdfs:subClassOf :D . :s a :C , :E .", "instanceType instanceType"],
    ["[] a owl:AllDifferent ; owl:members ( :C :D ) . :s a :C , :D .", ""],
    [`${restricted("owl:cardinality 1")} :s a :C ; :p 1 . :g { :s :p 1 }`, ""],
    [`${restricted("owl:cardinality 1")} :s a :C .`, "cardinalityEqual instanceType"],
    [`${restricted("owl:minCardinality 1")} :q a rdf:Property ; rdfs:subPropertyOf :p . :s a :C ; :q 1 .`, ""],
    [
      `${restricted("owl:minCardinality 1")} :D rdfs:subClassOf :C . :s a :C , :D .`,
      "cardinalityMin instanceType instanceType",
    ],
    [
      `${restricted("owl:maxCardinality 0")} :D owl:intersectionOf ( :C ) . :s a :D ; :p 1 .`,
      "cardinalityMax instanceType",
    ],
    [
      `${restricted("owl:allValuesFrom :D")} :s a :C ; :p [ a :D ] , :untyped , [ a :E ] .`,
      "allValuesFrom instanceType",
    ],
    [`${restricted("owl:someValuesFrom :D")} :s a :C ; :p [ a :E ] , 1 .`, "instanceType someValuesFrom"],
    [`${restricted("owl:allValuesFrom :C")} :s a :C ; :p :t . :t :p :s .`, ""],
    [`${P} ; rdfs:range :U . :U owl:unionOf _:l . _:l rdf:first :U ; rdf:rest _:l . :s :p :o .`, ""],
  ])("%s fails: %s", (text, expected) => expect(failed(text)).toBe(expected));

  it("asks each named class and property for a label, once", () => {
    const text =
      ":C a rdfs:Class , owl:Class . [] a owl:Class . :p a owl:ObjectProperty . :D a owl:Class ; rdfs:label 'D' .";
    expect(failed(text, {})).toBe("classLabel propertyLabel");
  });

  it("asks for stated types only when told to, and not of blank nodes", () => {
    const text = `${P} ; rdfs:range [ owl:unionOf ( :C :D ) ] . :E rdfs:subClassOf :D . :e a :E . :s :p :e , [] , :o .`;
    const findings = validate(load(text), { checks: "explicitInstanceType" });
    expect(findings.filter(({ quad }) => quad.predicate.equals(ex("p"))).map(({ message }) => message)).toEqual([
      ":o is not stated to be of the type (:C or :D)",
    ]);
    expect(failed(text)).toBe("");
  });
});

describe("choosing checks", () => {
  const text = `${P} ; rdfs:range xsd:byte . :s :p 300 ; :q 1 .`;
  it.each([
    [{}, "literalMaxInclusive literalRestriction predicateType propertyLabel propertyRange"],
    [{ checks: "propertyRange" }, "propertyRange"],
    [{ checks: ["literal.*", "*Label"] }, "literalMaxInclusive literalRestriction propertyLabel"],
    [{ exclude: ["^p", "literalMaxInclusive"] }, ""],
    [{ checks: "literalRestriction", exclude: "all" }, "literalRestriction"],
    [{ checks: ["property", "predicateType"], exclude: "^p" }, "predicateType"],
  ])("%j", (options, expected) => expect(failed(text, options)).toBe(expected));

  it("has 33, and refuses a selector that gives none", () => {
    expect(CHECKS).toHaveLength(33);
    expect(() => failed(text, { checks: "nonsense" })).toThrow(/No check matches 'nonsense'/);
    expect(() => failed(text, { exclude: "(" })).toThrow(RangeError);
  });
});

describe("findings", () => {
  it("have the statement, its place and a message", () => {
    const findings = validate(load(`${restricted("owl:allValuesFrom :D")}\n:s a :C ;\n  :p 'a\\nb' .`), {
      exclude: "Label",
    });
    expect(
      findings.map(({ file, line, column, check, message }) => `${file}:${line}:${column} ${check} ${message}`),
    ).toEqual([
      "data.ttl:2:6 instanceType :s is not a valid instance of :C",
      'data.ttl:3:6 allValuesFrom "a\\nb", a value of :p, is outside :D',
      'data.ttl:3:6 literalInstance "a\\nb" is a literal, but must be an instance of :D',
    ]);
    expect(showQuad(findings[0]?.quad as never)).toBe(":s rdf:type :C");
  });

  it("come from one graph if asked, against all of them", () => {
    const model = load(":schema { :p a owl:FunctionalProperty . :s :p 1 } :s :p 2 .");
    const checksIn = (graph: never) => validate(model, { graph }).map(({ check }) => check);
    expect(checksIn(factory.defaultGraph() as never)).toEqual(["functionalProperty"]);
    expect(checksIn(ex("schema") as never)).toEqual(["propertyLabel", "functionalProperty"]);
    expect(checksIn(ex("absent") as never)).toEqual([]);
  });

  it("need no carets or indices, leave the model as it is, and ignore what was deleted", () => {
    const model = new Model({ indices: [] }).loadSync(`${PREFIXES}:s :p 1 ; :q 2 .`).deleteMatches(null, ex("p"));
    expect(validate(model)).toMatchObject([{ message: "the predicate :q is not defined", line: undefined }]);
    expect(model.size).toBe(1);
  });
});

const COUNT = 20_000;
const each = (line: (index: number) => string) => Array.from({ length: COUNT }, (_, index) => line(index)).join("\n");

describe("long chains and crowded nodes", () => {
  it("finds one loop in a long ring of classes", () => {
    expect(failed(each((index) => `:c${index} rdfs:subClassOf :c${(index + 1) % COUNT} .`))).toBe("classCycle");
  });

  it("inherits a restriction down a deep hierarchy", () => {
    const chain = each((index) => `:c${index + 1} rdfs:subClassOf :c${index} . :s${index} a :c${index} ; :p 1 .`);
    const text = `${restricted("owl:minCardinality 1")} :c0 rdfs:subClassOf :C . ${chain} :last a :c${COUNT} .`;
    expect(failed(text)).toBe("cardinalityMin instanceType");
  });

  it("follows a recursive restriction to the end of a chain", () => {
    const text = `${restricted("owl:allValuesFrom :C")} :n0 a :C . ${each((index) => `:n${index} :p :n${index + 1} .`)} :n${COUNT} :p 1 .`;
    expect(failed(text, { checks: "literalInstance" })).toBe("literalInstance");
  });

  it("reports the faults of a node once, however many statements lead to it", () => {
    const uses = each((index) => `:hub :p ${index} . :s${index} :q :hub .`);
    const text = `${restricted("owl:allValuesFrom :D")} :q a rdf:Property ; rdfs:range :C . ${uses}`;
    expect(validate(load(text), { checks: "allValuesFrom" })).toHaveLength(COUNT);
  });
});

describe("hierarchies", () => {
  it("inherits a range at every level of a chain of properties", () => {
    const chain = each((index) => `:p${index + 1} rdfs:subPropertyOf :p${index} . :s :p${index} :o .`);
    expect(failed(`:p0 rdfs:range :C . ${chain} :s :p${COUNT} 1 .`, { checks: "propertyRange" })).toBe("propertyRange");
  });

  it("inherits a facet at every level of a chain of datatypes", () => {
    const top = ":d0 owl:onDatatype xsd:int ; owl:withRestrictions ([ xsd:maxInclusive 1 ]) .";
    const chain = each((index) => `:d${index + 1} owl:onDatatype :d${index} . :s :p "1"^^:d${index} .`);
    expect(failed(`${top} ${chain} :s :p "2"^^:d${COUNT} .`, { checks: "literalMax" })).toBe("literalMaxInclusive");
  });

  it("inherits a restriction from every level of a chain of classes", () => {
    const rule = (index: number) => `[ owl:onProperty :p ; owl:maxCardinality ${index} ]`;
    const chain = each((index) => `:c${index + 1} rdfs:subClassOf :c${index} , ${rule(index)} .`);
    expect(failed(`${chain} :s a :c${COUNT} ; :p 1 .`, { checks: "cardinalityMax" })).toBe("cardinalityMax");
  });

  it("finds the one clash of a class that is disjoint with many", () => {
    const star = each((index) => `:C owl:disjointWith :d${index} . :s${index} a :C .`);
    expect(failed(`${star} :s7 a :d9 .`, { checks: "instanceType" })).toBe("instanceType instanceType");
  });

  it("agrees with a plain search on what is under what, in tangles and loops", () => {
    const node = fc.nat(11);
    const property = fc.property(fc.array(fc.tuple(node, node), { maxLength: 20 }), (edges) => {
      const nodes = Array.from({ length: 12 }, (_, index) => index);
      const expected = nodes.flatMap((start) => {
        const above = new Set([start]);
        for (const one of above) for (const [from, to] of edges) if (from === one) above.add(to);
        return nodes.filter((other) => !above.has(other)).map((other) => `${EX}s${start} ${EX}p${other}`);
      });
      const text = [
        ...edges.map(([from, to]) => `:c${from} rdfs:subClassOf :c${to} .`),
        ...nodes.map((one) => `:p${one} rdfs:domain :c${one} . :s${one} a :c${one} .`),
        ...nodes.flatMap((one) => nodes.map((other) => `:s${one} :p${other} 1 .`)),
      ];
      const found = validate(load(text.join("\n")), { checks: "explicitInstanceType" })
        .map(({ quad }) => `${quad.subject.value} ${quad.predicate.value}`)
        .filter((pair) => pair.includes(`${EX}p`) && pair.startsWith(`${EX}s`));
      expect(found).toEqual(expected);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});
