// Small Turtle documents, of which no two are alike.

const CLASSES_IN_SMALL_FILE = 16;
const SMALL_DOCUMENT_BYTES = 600;
const LONG_PREFIX_LENGTH = 50_000;

/** A vocabulary of about 4 kB, with comments and uneven spacing. */
export function smallVocabulary(number: number): string {
  const describe = (_: unknown, index: number): string =>
    `# Class ${index}\n:C${index}  a owl:Class , rdfs:Class;\n  rdfs:label "Class ${index} of ${number}"@en; # Its name\n` +
    `     rdfs:subClassOf [\n a owl:Restriction; owl:onProperty :p${index};\n\towl:oneOf (:a :b :c)];\n` +
    '  rdfs:comment """One of the classes of a small vocabulary.""".\n\n';
  const prefixes =
    `@prefix : <http://example.org/${number}#>.\n@prefix owl: <http://www.w3.org/2002/07/owl#>.\n` +
    "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#>.\n\n";
  return prefixes + Array.from({ length: CLASSES_IN_SMALL_FILE }, describe).join("");
}

/** A record of 600 bytes. Its spacing is uneven. */
export function smallDocument(number: number): string {
  const start = `@prefix : <http://example.org/items/> .
@prefix dc: <http://purl.org/dc/terms/> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .

:item${number}  a :Item ;
    dc:title "Item ${number}"@en , "Eintrag ${number}"@de ;
    dc:created "2020-01-01"^^xsd:date ;
    dc:creator [ a :Person ; :name "Author ${number}" ] ;
    dc:relation :item${number + 1} , <http://example.org/pages/${number}> ;
    :rank ${number} ;
    dc:description "`;
  const end = '" .\n';
  return start.padEnd(SMALL_DOCUMENT_BYTES - end.length, "One of many small records. ") + end;
}

/** One statement, after a prefix whose IRI has 50,000 characters. Its spacing is uneven. */
export function longPrefixDocument(number: number): string {
  const namespace = `http://example.org/${number}/`.padEnd(LONG_PREFIX_LENGTH, "x");
  const subject = `<http://example.org/items/${String(number).padStart(6, "0")}>`;
  return `@prefix long: <${namespace}> .\n${subject}  a <http://example.org/Item> .\n`;
}
