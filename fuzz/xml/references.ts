// Compares our verdict on a document, and its graph, with those of rdfxml-streaming-parser and rapper.

import { spawnSync } from "node:child_process";
import type * as RDF from "@rdfjs/types";
import { RdfXmlParser } from "rdfxml-streaming-parser";
import { parse } from "ridley";
import { isomorphic, listStatements } from "../../test/support/isomorphism.js";
import { explain } from "../comparison.js";
import { fail } from "../invariants.js";
import type { Reading } from "../reading.js";
import { type Differences, OF_RAPPER, OF_STREAMING_PARSER } from "./differences.js";
import { STRICT } from "./trial.js";

export interface Reference {
  readonly name: string;
  /** The statements, or the message of a refusal. */
  read(document: Buffer): Promise<RDF.Quad[] | string>;
  readonly differences: Differences;
}

export const STREAMING_PARSER: Reference = {
  name: "rdfxml-streaming-parser",
  read: (document) =>
    new Promise((resolve) => {
      const quads: RDF.Quad[] = [];
      new RdfXmlParser({ baseIRI: STRICT.baseIRI, validateUri: false })
        .on("data", (quad) => quads.push(quad))
        .on("error", ({ message }) => resolve(message))
        .on("end", () => resolve(quads))
        .end(document.toString());
    }),
  differences: OF_STREAMING_PARSER,
};

export const RAPPER: Reference = {
  name: "rapper",
  async read(input) {
    const flags = ["-q", "-f", "noNet", "-f", "noFile", "-i", "rdfxml", "-o", "ntriples", "-", STRICT.baseIRI];
    const { status, stdout, stderr } = spawnSync("rapper", flags, { input });
    // The status is 2 after a warning.
    return status === 0 || status === 2 ? parse(stdout, { lax: true }) : String(stderr);
  },
  differences: OF_RAPPER,
};

/** The statements, with no labels, that one side has more often than the other. Ours are marked `+`. */
function differingLines(ours: RDF.Quad[], theirs: RDF.Quad[]): string[] {
  const [own = [], other = []] = [ours, theirs].map((quads) =>
    listStatements(quads).map((line) => line.replace(/_:\d+/g, "_:")),
  );
  const extra = own.filter((line) => !(other.includes(line) && other.splice(other.indexOf(line), 1)));
  return [...extra.map((line) => `+ ${line}`), ...other.map((line) => `- ${line}`)];
}

/** Names the first known misreading, if together they account for every line. */
function explainLines({ misreads }: Differences, text: string, lines: string[]): string | undefined {
  const possible = Object.entries(misreads).filter(([, [document]]) => document.test(text));
  // With no line, the graphs differ in how their blank nodes are joined.
  const causes = (lines.length > 0 ? lines : [" "]).map((line) =>
    possible.find(([, [, statement]]) => statement.test(line)),
  );
  return causes.includes(undefined) ? undefined : causes[0]?.[0];
}

/** Returns the agreement, or the name of the known difference. Throws at any other. */
export async function compare(
  { name, read, differences }: Reference,
  document: Buffer,
  ours: Reading,
): Promise<string> {
  const text = document.toString();
  const { error, quads } = ours;
  const theirs = await read(document);
  let verdict: string | undefined;
  if (typeof theirs === "string") {
    verdict = error ? "both refuse" : explain(differences.refuses, { text, message: theirs });
    verdict ??= fail(`only ${name} refuses`, theirs);
  } else if (error) {
    verdict = explain(differences.accepts, { text, error }) ?? fail(`only ${name} accepts`, error.message);
  } else if (isomorphic(quads, theirs)) {
    verdict = "both accept, with the same graph";
  } else {
    const lines = differingLines(quads, theirs);
    verdict = explainLines(differences, text, lines) ?? fail(`${name} reads another graph`, ...lines);
  }
  return `${name}: ${verdict}`;
}
