// Reading RDF/XML: `convert` against rapper, quads against rdfxml-streaming-parser, and the memory for a gigabyte.

import { devNull } from "node:os";
import type { ReaderName } from "../children/quads.js";
import type { Digest } from "../data/digest.js";
import { digestFile } from "../data/document.js";
import { loadXmlDocuments, resizeXml, type XmlDocument, type XmlInput } from "../data/rdfxml.js";
import { BASE_IRI } from "../data/syntax.js";
import { compare, type Side } from "../harness/comparison.js";
import { type CommandLine, run } from "../harness/process.js";
import { ridleyCommand } from "../harness/product.js";
import type { Context, Section } from "../harness/section.js";
import { atLeast, atMost, judge, judgeLead } from "../harness/targets.js";
import { charted } from "../report/chart.js";
import { formatBytes, GB, MB } from "../report/figures.js";
import type { Case } from "../report/results.js";

const SIZE = 100 * MB;
const PEER_SIZE = 25 * MB;

type Command = (path: string) => CommandLine;
const RIDLEY: Command = (path) => ridleyCommand("convert", ["-I", "rdfxml", "-O", "nquads", "-B", BASE_IRI, path]);
const RAPPER: Command = (path) => ["rapper", "-q", "-i", "rdfxml", "-o", "nquads", path, BASE_IRI];

/** What is timed, and one copy of it with its statements. */
interface Work {
  input: XmlInput;
  /** The smaller input of the peer. */
  part: XmlInput;
  probe: XmlInput;
  expected: Digest;
}

async function digestOutput(command: CommandLine, { workspace }: Context): Promise<Digest> {
  const output = workspace.reserve(".nq");
  await run(command, { stdout: output });
  return digestFile(output, "nquads");
}

async function prepare(document: XmlDocument, size: number, context: Context): Promise<Work> {
  const probe = await resizeXml(document, 0, context);
  const expected = await digestOutput(RIDLEY(probe.path), context);
  const input = await resizeXml(document, size * context.scale, context);
  return { input, part: await resizeXml(document, PEER_SIZE * context.scale, context), probe, expected };
}

function ridleySide({ input }: Work, runs: number): Side {
  return { name: "Ridley", role: "ridley", runs, input, time: () => run(RIDLEY(input.path), { stdout: devNull }) };
}

async function converting(document: XmlDocument, context: Context): Promise<Case> {
  const work = await prepare(document, SIZE, context);
  const { part, probe, expected } = work;
  const rapper: Side = {
    ...{ name: "rapper", role: "peer", runs: 1, input: part },
    check: async () => ({ actual: await digestOutput(RAPPER(probe.path), context), expected }),
    time: () => run(RAPPER(part.path), { stdout: devNull }),
  };
  const result = await compare(`${document.title} to N-Quads`, [ridleySide(work, 3), rapper], context);
  judgeLead(result, "Ridley", ["rapper"], atLeast(8, 15));
  return charted(result, "Convert a large RDF/XML file to N-Quads", document.title);
}

async function makingQuads(document: XmlDocument, context: Context): Promise<Case> {
  const { input: full, part, probe, expected } = await prepare(document, SIZE, context);
  const side = (reader: ReaderName, role: Side["role"], runs: number): Side => {
    const input = role === "peer" ? part : full;
    const read = (path: string, check: boolean) =>
      context.children.run("quads", { reader, path, format: "rdfxml", check });
    const time: Side["time"] = async () => {
      const reply = await read(input.path, false);
      if (reply.statements === input.statements) return reply;
      throw new Error(`it read ${reply.statements} statements of ${input.statements}`);
    };
    const check: Side["check"] = async () => ({ actual: (await read(probe.path, true)).digest, expected });
    return { name: reader, role, runs, input, check, time };
  };
  const sides = [side("Ridley, parseFile", "ridley", 3), side("rdfxml-streaming-parser", "peer", 1)];
  const result = await compare(`${document.title} to quads`, sides, context);
  judgeLead(result, "Ridley, parseFile", ["rdfxml-streaming-parser"], atLeast(8));
  return result;
}

async function gigabyte(document: XmlDocument, context: Context): Promise<Case> {
  const side = ridleySide(await prepare(document, GB, context), 1);
  const result = await compare(`A gigabyte of ${document.title} to N-Quads`, [side], context);
  judge(result, "Peak memory", result.rows[0]?.peakBytes, atMost(150 * MB, formatBytes));
  return { ...result, layout: "times" };
}

export const rdfxml: Section = {
  name: "rdfxml",
  title: "Reading RDF/XML, on one thread",
  layout: "rates",
  async *run(context) {
    const documents = await loadXmlDocuments(context);
    for (const document of documents) yield await converting(document, context);
    for (const document of documents) yield await makingQuads(document, context);
    if (documents[0]) yield await gigabyte(documents[0], context);
  },
};
