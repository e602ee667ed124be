// `get-ntriples`, `turtleize` and `skolemize`: a document in another form.

import { randomUUID } from "node:crypto";
import { type Factory, factory, NamedNode, type Quad, serialize } from "ridley";
import { Model, modelBytes } from "ridley/model";
import { copyTerm } from "../../../../core/internal/terms.js";
import { UsageError } from "../../../../io/messages/failure.js";
import type { Reading } from "../../../../io/open/reading.js";
import { type Context, isNamed } from "../context.js";
import { isDeclarable } from "../namespaces.js";
import { print, printFrom } from "../output.js";

export async function getNtriples(context: Context, argument: string): Promise<void> {
  const { flags, settings } = context;
  const document = await context.read(argument);
  const write = { format: "ntriples", dropGraphs: flags.dropGraphs };
  await printFrom((output) => document.convert(output, write), settings.highlights);
}

/** A document as pretty Turtle, with its own prefixes and the known ones that it can use. */
export async function prettyTurtle(
  context: Context,
  document: Reading,
  baseIRI?: string,
): Promise<Iterable<Uint8Array>> {
  const model = await document.load(new Model(), { blankPrefix: "" });
  await context.namespaces.complete(model.prefixes);
  return modelBytes(model, { format: "turtle", baseIRI, dropGraphs: context.flags.dropGraphs });
}

export async function turtleize(context: Context, argument: string): Promise<void> {
  const { relativeTo } = context.flags;
  const home = relativeTo === undefined ? undefined : (await context.resolve(relativeTo)).iri;
  await print(await prettyTurtle(context, await context.read(argument), home), context.settings.highlights);
}

export async function skolemize(context: Context, argument: string, start = "urn:uuid:"): Promise<void> {
  const resource = await context.resolve(start);
  const namespace = resource.iri;
  if (!isNamed(resource) || !isDeclarable("", namespace)) throw new UsageError(`${start} is not an absolute IRI`);
  const minted = new Map<string, NamedNode>();
  const mint = (label: string): NamedNode => {
    const node = minted.get(label) ?? new NamedNode(namespace + randomUUID());
    minted.set(label, node);
    return node;
  };
  const minting = { ...factory, blankNode: mint } as unknown as Factory;
  async function* lines(document: Reading): AsyncGenerator<string, void> {
    for await (const quads of document.batches()) yield serialize(quads.map((quad) => copyTerm(minting, quad) as Quad));
  }
  await print(lines(await context.read(argument)), context.settings.highlights);
}
