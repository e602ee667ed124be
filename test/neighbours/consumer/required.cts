// The entries have types for `require` too.

import type * as RDF from "@rdfjs/types";

import ridley = require("ridley");
import N3 = require("ridley/n3");
import node = require("ridley/node");

const quads: RDF.Quad[] = [...ridley.parse(""), ...new N3.Parser().parse("")];
const stream: RDF.Stream = new node.StreamParser();
new N3.StreamWriter().import(stream).end(quads[0]);
