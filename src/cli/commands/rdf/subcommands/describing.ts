// `desc`, `list` and `count`: what a document says.

import { factory, NamedNode } from "ridley";
import { Model, modelBytes } from "ridley/model";
import { syntaxOf } from "../../../../core/internal/syntaxes.js";
import { HttpError } from "../../../../io/open/http/error.js";
import type { Reading } from "../../../../io/open/reading.js";
import { withOutputSyntax } from "../../../../io/open/syntaxes.js";
import { descriptionOf } from "../../../../model/internal.js";
import type { Context, Resource } from "../context.js";
import { remark } from "../messages.js";
import { print, printLines } from "../output.js";
import { parseSyntax } from "../syntax-names.js";

function fragmentOf(iri: string): string {
  return /#.*/s.exec(iri)?.[0] ?? "";
}

/**
 * The IRIs by which a document may call a resource: its own, and the document's base with the fragment that a redirect
 * gave, or else the same one. After a 303, the document itself is another thing than the resource.
 */
function namesOf({ iri }: Resource, { baseIRI, first: { response } }: Reading, context: Context): string[] {
  const fragment = response?.fragment ?? fragmentOf(iri);
  const isElsewhere = context.flags.in !== undefined || (response?.isSeeOther && fragment === "");
  return baseIRI === undefined || isElsewhere ? [iri] : [iri, baseIRI + fragment];
}

/** Whether an argument names a whole document, and nothing in it. */
function isWhole({ iri, namespace = iri }: Resource, context: Context): boolean {
  return context.flags.in === undefined && namespace === iri && fragmentOf(iri).length <= 1;
}

export async function desc(context: Context, argument: string, format?: string): Promise<void> {
  const { flags, namespaces, settings } = context;
  const asked = format === undefined ? undefined : parseSyntax(format);
  const document = await context.read(flags.in ?? argument);
  const model = await document.load(new Model(), { blankPrefix: "" });
  const resource = await context.visit(argument, flags.in === undefined ? undefined : model.prefixes);
  const subject = namesOf(resource, document, context)
    .map((iri) => new NamedNode(iri))
    .find((term) => model.ask(term));
  if (!subject && (document.first.response || !isWhole(resource, context))) {
    return remark(`${document.name} says nothing about ${resource.iri}`);
  }
  const description = subject ? descriptionOf(model, subject) : model;
  const hasGraphs = !flags.dropGraphs && description.count(null, null, null, factory.defaultGraph()) < description.size;
  const syntax = asked ?? (hasGraphs ? "trig" : "turtle");
  await namespaces.complete(model.prefixes);
  // Those of a model are declared only if they are used.
  for (const [name, iri] of model.prefixes) description.prefixes.set(name, iri);
  const options = await withOutputSyntax({ format: syntax, dropGraphs: flags.dropGraphs });
  await print(modelBytes(description, options), settings.highlights && Boolean(syntaxOf(syntax).isTurtleFamily));
}

/** The start of a name, such as `foaf:P`, is no resource, so the namespace is tried first. */
async function openVocabulary(context: Context, { location, namespace = location }: Resource): Promise<Reading> {
  try {
    return await context.open(namespace);
  } catch (error) {
    const isSame = namespace === location || namespace.includes("#");
    if (isSame || !(error instanceof HttpError) || error.status === undefined) throw error;
    return context.open(location);
  }
}

export async function list(context: Context, argument: string): Promise<void> {
  const { flags, settings } = context;
  const document = await (flags.in === undefined
    ? openVocabulary(context, await context.visit(argument))
    : context.read(flags.in));
  const found = new Set<string>();
  const prefixes = new Map<string, string>();
  const onPrefix = (name: string, iri: string): void => void prefixes.set(name, iri);
  for await (const quads of document.batches({ onPrefix })) {
    for (const { subject } of quads) if (subject.termType === "NamedNode") found.add(subject.value);
  }
  const resource = await context.visit(argument, flags.in === undefined ? undefined : prefixes);
  const ignoresCase =
    flags.ignoreCase || /(?:^|\s)(?:-[a-z]*i|--ignore-case)/.test(settings.variables.GREP_OPTIONS ?? "");
  const fold = (text: string): string => (ignoresCase ? text.toLowerCase() : text);
  const subjects = [...found];
  const isCut = resource.namespace !== undefined && resource.namespace !== resource.iri && !resource.iri.includes("#");
  const starts = isCut ? [resource.iri] : namesOf(resource, document, context);
  const lists = starts.map((start) => subjects.filter((iri) => fold(iri).startsWith(fold(start))));
  const isFile =
    !document.first.response && !resource.namespace && !resource.iri.includes("#") && flags.in === undefined;
  const matching = isFile ? undefined : lists.find((iris) => iris.length > 0);
  await printLines(matching ?? (isWhole(resource, context) ? subjects : []));
}

export async function count(context: Context, argument: string): Promise<void> {
  const { size } = await (await context.read(argument)).load(new Model());
  await print(`${size}\n`);
}
