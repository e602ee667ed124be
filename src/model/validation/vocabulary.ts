// What is known without files: the classes, properties and datatypes of RDF, RDFS, OWL 2 and XSD.

import { XSD } from "../../core/internal/terms.js";

export const NAMESPACES = {
  rdf: "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
  rdfs: "http://www.w3.org/2000/01/rdf-schema#",
  owl: "http://www.w3.org/2002/07/owl#",
  xsd: XSD,
} as const;

/** A term of those vocabularies. */
export type Name = `${keyof typeof NAMESPACES}:${string}`;

export function expandName(name: Name): string {
  const [prefix, local] = name.split(":");
  return NAMESPACES[prefix as keyof typeof NAMESPACES] + local;
}

// In each list of names, a prefix holds until the next one.

/** Each class, and its direct subclasses. */
const SUBCLASSES: Record<Name, string> = {
  "rdfs:Resource": `rdf:Property Statement List CompoundLiteral rdfs:Class Literal Container Proposition
    owl:Thing AllDifferent AllDisjointClasses AllDisjointProperties Annotation Axiom NegativePropertyAssertion Ontology`,
  "rdfs:Container": "rdf:Alt Bag Seq",
  "rdfs:Class": "rdfs:Datatype owl:Class DeprecatedClass",
  "rdfs:Datatype": "owl:DataRange",
  "owl:Class": "owl:Restriction",
  "owl:Thing": "owl:NamedIndividual Nothing",
  "rdf:Property": `rdfs:ContainerMembershipProperty
    owl:AnnotationProperty DatatypeProperty DeprecatedProperty FunctionalProperty ObjectProperty OntologyProperty`,
  "owl:ObjectProperty": `owl:AsymmetricProperty InverseFunctionalProperty IrreflexiveProperty ReflexiveProperty
    SymmetricProperty TransitiveProperty`,
};

/** Each datatype, and those derived from it. */
const DERIVED: Record<Name, string> = {
  "rdfs:Literal": "rdf:HTML JSON PlainLiteral XMLLiteral langString dirLangString owl:real rational xsd:anySimpleType",
  "xsd:anySimpleType": `xsd:anyAtomicType anyURI base64Binary boolean date dateTime decimal double duration float gDay
    gMonth gMonthDay gYear gYearMonth hexBinary NOTATION QName string time ENTITIES IDREFS NMTOKENS`,
  "xsd:dateTime": "xsd:dateTimeStamp",
  "xsd:duration": "xsd:dayTimeDuration yearMonthDuration",
  "xsd:decimal": "xsd:integer",
  "xsd:integer": "xsd:long nonNegativeInteger nonPositiveInteger",
  "xsd:long": "xsd:int",
  "xsd:int": "xsd:short",
  "xsd:short": "xsd:byte",
  "xsd:nonPositiveInteger": "xsd:negativeInteger",
  "xsd:nonNegativeInteger": "xsd:positiveInteger unsignedLong",
  "xsd:unsignedLong": "xsd:unsignedInt",
  "xsd:unsignedInt": "xsd:unsignedShort",
  "xsd:unsignedShort": "xsd:unsignedByte",
  "xsd:string": "xsd:normalizedString",
  "xsd:normalizedString": "xsd:token",
  "xsd:token": "xsd:language Name NMTOKEN",
  "xsd:Name": "xsd:NCName",
  "xsd:NCName": "xsd:ENTITY ID IDREF",
};

const PROPERTIES: [domain: Name, range: Name, names: string][] = [
  [
    "rdfs:Resource",
    "rdfs:Resource",
    `rdf:value rdfs:isDefinedBy member seeAlso
    owl:annotatedProperty annotatedSource annotatedTarget deprecated differentFrom sameAs versionInfo`,
  ],
  [
    "rdfs:Resource",
    "rdfs:Literal",
    `rdf:langRange rdfs:comment label owl:bottomDataProperty topDataProperty
    xsd:maxExclusive maxInclusive minExclusive minInclusive pattern whiteSpace`,
  ],
  ["rdfs:Resource", "xsd:nonNegativeInteger", "xsd:fractionDigits length maxLength minLength totalDigits"],
  ["rdfs:Resource", "rdfs:Class", "rdf:type"],
  ["rdfs:Resource", "rdfs:Proposition", "rdf:reifies"],
  ["rdfs:Resource", "rdf:List", "owl:members"],
  ["rdf:List", "rdfs:Resource", "rdf:first"],
  ["rdf:List", "rdf:List", "rdf:rest"],
  ["rdf:Statement", "rdfs:Resource", "rdf:object predicate subject"],
  ["rdf:CompoundLiteral", "rdfs:Resource", "rdf:direction language"],
  ["rdf:Property", "rdfs:Class", "rdfs:domain range"],
  ["rdf:Property", "rdf:Property", "rdfs:subPropertyOf owl:equivalentProperty propertyDisjointWith"],
  ["rdfs:Class", "rdfs:Class", "rdfs:subClassOf owl:complementOf disjointWith equivalentClass"],
  ["rdfs:Class", "rdf:List", "owl:disjointUnionOf hasKey intersectionOf oneOf unionOf"],
  ["rdfs:Datatype", "rdfs:Datatype", "owl:datatypeComplementOf onDatatype"],
  ["rdfs:Datatype", "rdf:List", "owl:withRestrictions"],
  ["owl:Thing", "owl:Thing", "owl:bottomObjectProperty topObjectProperty"],
  ["owl:ObjectProperty", "owl:ObjectProperty", "owl:inverseOf"],
  ["owl:ObjectProperty", "rdf:List", "owl:propertyChainAxiom"],
  ["owl:AllDifferent", "rdf:List", "owl:distinctMembers"],
  ["owl:Ontology", "owl:Ontology", "owl:backwardCompatibleWith imports incompatibleWith priorVersion versionIRI"],
  ["owl:Restriction", "rdfs:Class", "owl:allValuesFrom onClass someValuesFrom"],
  ["owl:Restriction", "rdfs:Datatype", "owl:onDataRange"],
  ["owl:Restriction", "rdfs:Resource", "owl:hasSelf hasValue"],
  ["owl:Restriction", "rdf:Property", "owl:onProperty"],
  ["owl:Restriction", "rdf:List", "owl:onProperties"],
  [
    "owl:Restriction",
    "xsd:nonNegativeInteger",
    `owl:cardinality maxCardinality minCardinality
    maxQualifiedCardinality minQualifiedCardinality qualifiedCardinality`,
  ],
  ["owl:NegativePropertyAssertion", "rdf:Property", "owl:assertionProperty"],
  ["owl:NegativePropertyAssertion", "owl:Thing", "owl:sourceIndividual targetIndividual"],
  ["owl:NegativePropertyAssertion", "rdfs:Literal", "owl:targetValue"],
];

/** The lexical spaces of the string types, which have no canonical form to check them by. */
export const STRING_PATTERNS: Record<Name, string> = {
  "xsd:normalizedString": "[^\\t\\n\\r]*",
  "xsd:token": "(\\S+( \\S+)*)?",
  "xsd:language": "[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*",
  "xsd:NMTOKEN": "\\c+",
  "xsd:Name": "\\i\\c*",
  "xsd:NCName": "[^:]*",
};

function namesIn(list: string): Name[] {
  let prefix = "";
  return list.split(/\s+/).map((word) => {
    const colon = word.indexOf(":") + 1;
    prefix = word.slice(0, colon) || prefix;
    return (prefix + word.slice(colon)) as Name;
  });
}

export function* knownStatements(): Generator<[subject: Name, predicate: Name, object: Name]> {
  yield ["rdf:nil", "rdf:type", "rdf:List"];
  yield ["rdfs:Resource", "rdf:type", "rdfs:Class"];
  yield ["rdfs:isDefinedBy", "rdfs:subPropertyOf", "rdfs:seeAlso"];
  for (const [parent, list] of Object.entries(SUBCLASSES) as [Name, string][]) {
    for (const name of namesIn(list)) {
      yield [name, "rdf:type", name === "owl:Thing" || parent === "owl:Thing" ? "owl:Class" : "rdfs:Class"];
      yield [name, "rdfs:subClassOf", parent];
    }
  }
  for (const [base, list] of Object.entries(DERIVED) as [Name, string][]) {
    for (const name of namesIn(list)) {
      yield [name, "rdf:type", "rdfs:Datatype"];
      yield [name, "rdfs:subClassOf", "rdfs:Literal"];
      if (base !== "rdfs:Literal") yield [name, "owl:onDatatype", base];
    }
  }
  for (const [domain, range, list] of PROPERTIES) {
    for (const name of namesIn(list)) {
      yield [name, "rdf:type", "rdf:Property"];
      yield [name, "rdfs:domain", domain];
      yield [name, "rdfs:range", range];
    }
  }
}
