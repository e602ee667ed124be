// The commands that load documents, and those that they import.

import { existsSync } from "node:fs";
import type * as RDF from "@rdfjs/types";
import { factory } from "ridley";
import { Model } from "ridley/model";
import { plural } from "../../io/messages/diagnostics.js";
import { describePlainly } from "../../io/messages/failure.js";
import { isFolder, withoutArchiveExtension } from "../../io/open/folders.js";
import { withoutCredentials, withoutUserInfo } from "../../io/open/http/credentials.js";
import type { HttpSettings } from "../../io/open/http/settings.js";
import { isHttpUrl } from "../../io/open/paths.js";
import { Reading } from "../../io/open/reading.js";
import { graphOfName, RDF_TYPE } from "../notation.js";
import type { Workspace } from "../workspace.js";
import type { Context } from "./context.js";

const OWL = "http://www.w3.org/2002/07/owl#";
export const OWL_IMPORTS = factory.namedNode(`${OWL}imports`);
const OWL_ONTOLOGY = factory.namedNode(`${OWL}Ontology`);
const OWL_VERSION_IRI = factory.namedNode(`${OWL}versionIRI`);
const FILE_IRI = /^file:\//i;
/** A server can make up imports without end. */
const MOST_IMPORTS = 1000;

function withoutFragment(iri: string): string {
  return iri.replace(/#.*/s, "");
}

function originOf(location: string): string {
  return URL.canParse(location) ? new URL(location).origin : "";
}

/** A path or URL, for what may also be an IRI in angle brackets or a prefixed name. */
function locationOf(workspace: Workspace, source: string): string {
  // Standard input holds the commands.
  if (source === "-") return "./-";
  const prefix = /^[^:/\\]*(?=:(?![/\\]))/.exec(source)?.[0];
  const isTerm = /^<.*>$/.test(source) || (prefix !== undefined && workspace.namespaceOf(prefix) !== undefined);
  if (!isTerm || existsSync(source)) return source;
  const { value } = workspace.readTerm(source);
  if (isHttpUrl(value) || FILE_IRI.test(value)) return value;
  throw new Error(`<${value}> is not an http:, https: or file: IRI`);
}

/** The graph named for the last segment of a path or URL, without its extensions. */
function graphFor(location: string): RDF.Quad_Graph {
  const path = isHttpUrl(location) ? withoutUserInfo(location).replace(/[?#].*/s, "") : location;
  const segment = path.split(/[/\\]/).filter(Boolean).at(-1) ?? "";
  const stem = withoutArchiveExtension(segment).replace(/\.[a-z]\w*$/i, "");
  return graphOfName(stem.replace(/[^\p{L}\p{M}\p{N}_.-]+/gu, "-").replace(/^[.-]+/, "")) ?? factory.defaultGraph();
}

/** Adds all that is at a location or none of it. Gives the graphs in which it has `owl:imports`. */
async function load(
  { workspace, screen, lax, strict, contextOptions }: Context,
  location: string,
  graph: RDF.Quad_Graph,
  http: HttpSettings,
  isImport: boolean,
): Promise<RDF.Quad_Graph[]> {
  const { model } = workspace;
  const { signal } = http;
  const document = await Reading.open(location, {
    http,
    signal,
    strict,
    read: { lax, signal, ...contextOptions },
    show: (text) => screen.note(text),
  });
  const read = await document.load(new Model({ carets: true }), { graph, blankPrefix: workspace.newScope() });
  http.signal?.throwIfAborted();
  const { size } = model;
  model.addAll(read);
  workspace.isChanged = true;
  for (const iri of [withoutFragment(location), ...document.bases]) workspace.addGraph(graph).add(iri);

  const elsewhere = read.size - read.count(null, null, null, graph);
  const rest = elsewhere > 0 ? `, ${elsewhere} of them in graphs that it names` : "";
  const known = read.size - (model.size - size);
  const summary = `${plural(read.size, "triple")} from ${document.name} into ${workspace.notation.graph(graph)}`;
  screen.note(`loaded ${summary}${rest}${known > 0 ? ` (${known} there already)` : ""}`);
  // What the user has typed so far must keep its meaning.
  for (const [name, iri] of read.prefixes) {
    const old = model.prefixes.get(name);
    if (old === undefined) model.prefixes.set(name, iri);
    else if (old !== iri && !isImport) screen.note(`kept ${name}: as <${old}>, where the document has <${iri}>`);
  }

  const imports = read.match(null, OWL_IMPORTS);
  if (!isHttpUrl(location)) workspace.localImports.addAll(imports);
  const graphs = [...imports].map((quad) => quad.graph as RDF.Quad_Graph);
  return graphs.filter((each, index) => graphs.findIndex((other) => other.equals(each)) === index);
}

/** Whether a graph holds an ontology. One that is only declared, as importers often do, does not count. */
function holdsOntology(model: Model, iri: RDF.Term, graph: RDF.Quad_Graph): boolean {
  const isDescribed = model.ask(iri, RDF_TYPE, OWL_ONTOLOGY, graph) && model.count(iri, null, null, graph) > 1;
  return isDescribed || model.ask(null, OWL_VERSION_IRI, iri, graph);
}

/** Loads into a graph what it imports, and what those import. It goes on after a failure, and throws at the end. */
async function followImports(context: Context, graph: RDF.Quad_Graph, trusted: ReadonlySet<string>): Promise<void> {
  const { workspace, screen } = context;
  const { model, localImports } = workspace;
  const http = context.http();
  const loaded = workspace.addGraph(graph);
  const tried = new Set<string>();
  const next = (): RDF.Term | undefined => {
    for (const { object } of model.match(null, OWL_IMPORTS, null, graph)) {
      const isSeen = [loaded, tried].some((iris) => iris.has(withoutFragment(object.value)));
      if (object.termType === "NamedNode" && !isSeen && !holdsOntology(model, object, graph)) return object;
    }
    return undefined;
  };

  let failures = 0;
  for (let iri = next(); iri; iri = next()) {
    if (tried.size === MOST_IMPORTS) throw new Error(`stopped after ${MOST_IMPORTS} imports`);
    tried.add(withoutFragment(iri.value));
    try {
      if (!isHttpUrl(iri.value) && !FILE_IRI.test(iri.value))
        throw new Error("it is not an http:, https: or file: IRI");
      if (!isHttpUrl(iri.value) && !localImports.ask(null, OWL_IMPORTS, iri, graph)) {
        throw new Error("only a local file may import a local file (if you trust it, load it yourself)");
      }
      if (isFolder(iri.value)) throw new Error("it is a directory");
      await load(context, iri.value, graph, trusted.has(originOf(iri.value)) ? http : withoutCredentials(http), true);
    } catch (error) {
      http.signal.throwIfAborted();
      failures++;
      screen.note(`cannot import <${withoutUserInfo(iri.value)}>: ${describePlainly(error)}`);
    }
  }
  if (failures > 0) throw new Error(`${plural(failures, "import")} failed`);
  if (tried.size === 0) screen.note("nothing more to import");
}

export function addLoadingCommands(context: Context): void {
  const { workspace, register } = context;
  /** The origins that the user has named. Only imports from these are sent the credentials. */
  const trusted = new Set<string>();

  register(
    "load <source:file> [<graph:newgraph>] [--imports] [--lax]",
    "add a file, folder or URL to a graph, by default one named for it",
    async ({ source, graph, imports, lax }) => {
      const location = locationOf(workspace, source);
      if (isHttpUrl(location)) trusted.add(originOf(location));
      const reading = lax ? { ...context, lax } : context;
      const importers = await load(reading, location, graph ?? graphFor(location), context.http(), false);
      if (imports) for (const importer of importers) await followImports(reading, importer, trusted);
    },
  );

  register("imports <graph> [--lax]", "load what a graph names with owl:imports", ({ graph, lax }) =>
    followImports(lax ? { ...context, lax } : context, graph, trusted),
  );
}
