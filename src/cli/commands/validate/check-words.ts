// The selectors of `ridley validate -W` and `-X`, as sections of `--help`.

import { CHECKS, type Check } from "ridley/model";
import type { WordTable } from "../../shared/help/manual.js";

/** What each check reports. The type keeps this in step with the list that the validator has. */
const FINDINGS: Readonly<Record<Check, string>> = {
  allValuesFrom: "a value outside the class of owl:allValuesFrom",
  anyUri: "a value that is no IRI where xsd:anyURI belongs",
  cardinalityEqual: "a number of values other than owl:cardinality",
  cardinalityMax: "more values than owl:maxCardinality",
  cardinalityMin: "fewer values than owl:minCardinality",
  classCycle: "a loop of rdfs:subClassOf",
  classLabel: "a named class with no rdfs:label",
  datatypeCycle: "a loop of owl:onDatatype",
  datatypeProperty: "a resource as the value of a datatype property",
  datatypeType: "a datatype that is not declared an rdfs:Datatype",
  deprecatedClass: "an instance of a deprecated class",
  deprecatedProperty: "a use of a deprecated property",
  explicitInstanceType: "an IRI that does not state a class it must have",
  functionalProperty: "two values of a functional property",
  instanceLiteral: "a resource where a literal belongs",
  instanceType: "a node that conflicts with a class that it states",
  inverseFunctionalProperty: "two subjects that share a value meant to be unique",
  literalInstance: "a literal where a resource belongs",
  literalMaxExclusive: "a literal at or above xsd:maxExclusive",
  literalMaxInclusive: "a literal above xsd:maxInclusive",
  literalMinExclusive: "a literal at or below xsd:minExclusive",
  literalMinInclusive: "a literal below xsd:minInclusive",
  literalPattern: "a literal that does not match xsd:pattern",
  literalRestriction: "a literal that breaks any facet of its datatype",
  literalValue: "a literal that is invalid for its XSD datatype",
  objectProperty: "a literal as the value of an object property",
  plainLiteralDatatype: "a typed literal where rdf:PlainLiteral belongs",
  predicateType: "a predicate that is not declared as a property",
  propertyCycle: "a loop of rdfs:subPropertyOf",
  propertyDomain: "a subject that conflicts with rdfs:domain",
  propertyLabel: "a named property with no rdfs:label",
  propertyRange: "an object that conflicts with rdfs:range",
  someValuesFrom: "no value in the class of owl:someValuesFrom",
};

export const CHECK_TABLES: readonly WordTable[] = [
  {
    title: "Groups of checks",
    words: { all: "every check but explicitInstanceType (the default)", everything: "every check" },
    note: "A regular expression selects the checks whose names hold it, as in '.*Label'. A name beats a pattern, a pattern beats a group, and otherwise -X wins.",
  },
  { title: "Checks and what each reports", words: Object.fromEntries(CHECKS.map((check) => [check, FINDINGS[check]])) },
];
