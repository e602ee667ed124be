// Patterns that `ridley filter` and the shell must agree on, each with the indexes of the statements that it matches.

import { EX, PREFIX, XSD } from "./notation.js";

export const DATA = `${PREFIX}@prefix xsd: <${XSD}> .
:a a :C ; :p :a , "x"@en-GB , "x"@en-GB--rtl , "x"^^xsd:string , 01 , "a\\tb" .
:g { _:n :q :g , <<( _:n :p <<( :a :p "x" )>> )>> }
<urn:x:1> <mailto:a@b.c> () , "é  é" .`;

export const PATTERNS: [string, number[]][] = [
  ["?s a ?class .", [0]],
  [`<${EX}a> $p <${EX}C>`, [0]],
  ["?x ?p $x.", [1]],
  ['?s ?p "x"@EN-gb', [2]],
  ['?s ?p "x"@en-gb--rtl', [3]],
  ['?s ?p "x"', [4]],
  ['?s ?p "x"^^xsd:string', [4]],
  ["?s ?p 01", [5]],
  ["?s ?p 1", []],
  ['?s ?p "a\\u0009b"', [6]],
  ["?s :q ?o :g .", [7, 8]],
  ["?s a ?o ?g", [0]],
  ["?s ?p ?x ?x", [7]],
  ["_:n ?p ?o # a comment", [7, 8]],
  ["?x ?p <<( ?x :p ?o )>>", [8]],
  ['?s ?p <<( ?s ?q <<( :a ?q "x" )>> )>> :g', [8]],
  ['?s ?p <<( ?s ?q "x" )>>', []],
  [`PREFIX my: <${EX}> ?s ?p my:C`, [0]],
  [`@base <${EX}> . @prefix my: <> . VERSION "1.2" <a> ?p my:C ; .`, [0]],
  ["? a *", [0]],
  ["* :q * *", [7, 8]],
  ['? ? "x" ?', [4]],
  ['? ? "x" ^^ xsd:string', [4]],
  ["? ? <<( * ? <<( ? ? * )>> )>>", [8]],
  ["?x ? <<( ? ? <<( ?x ? ? )>> )>>", []],
  [`${EX}a ? ${EX}C .`, [0]],
  [`? ? <<( ? ? <<(${EX}a ? ?)>>)>> ${EX}g`, [8]],
  ["urn:x:1 mailto:a@b.c ( )", [9]],
  ['?é ? "é  é".', [10]],
  ["? rdf:type ?", [0]],
  ['"x" ? ?', []],
  ["? rdf:* ?", [0]],
  [`<${EX}>* :* :*`, [1]],
  ["? ? :C*", [0]],
  ["urn:x:* ? ?", [9, 10]],
  ["? :q*", [7, 8]],
  ["? ? <<( _:n :p* )>>", [8]],
  ["? ? ?o@EN-gb", [2, 3]],
  ["? ? *@en", []],
  ["? ? *@en-*.", [2, 3]],
  ["?x ? ?x@en-*", []],
  ["? ? *^^xsd:string", [4, 6, 10]],
  ["? ? ?n^^xsd:integer", [5]],
  ["? ? *^^rdf:langString", [2]],
  ["? ? <<( ? :* <<( :a* ? *^^xsd:string )>> )>>", [8]],
  ["? ? :* DEFAULT .", [0, 1]],
  ["? ? ? :*", [7, 8]],
];
