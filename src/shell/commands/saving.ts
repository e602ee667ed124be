// The commands that open and save stores, and write graphs as documents.

import { existsSync, statSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type * as RDF from "@rdfjs/types";
import { factory } from "ridley";
import { Model, modelBytes } from "ridley/model";
import { FileError, serializeFile } from "ridley/node";
import { replaceFiles } from "../../io/small-files.js";
import { type Syntax, syntaxOfPath } from "../../workbench/syntaxes.js";
import { plural } from "../notation.js";
import { Conflict, NOTHING, stampOf, targetOf } from "../store/conflicts.js";
import { readStore, writeStore } from "../store/store.js";
import type { Workspace } from "../workspace.js";
import type { Context } from "./context.js";

const EXTENSIONS = ".ttl, .trig, .nt, .nq, .rdf, .owl or .xml";
/** Whoever types one of these does not want a SQLite file. */
const FOREIGN_EXTENSION = /\.(?:json|jsonld|csv|tsv|txt|html?|trix|hdt|turtle|ntriples|nquads|gz|bz2|xz|zst|zip)$/i;

function summaryOf(workspace: Workspace): string {
  return `${plural(workspace.graphs().length, "graph")}, ${plural(workspace.model.size, "triple")}`;
}

/** Takes the graphs and prefixes of a store. One that is not there yet is only noted, for `save`. */
export async function openStore(
  { workspace, screen }: Pick<Context, "workspace" | "screen">,
  name: string,
): Promise<void> {
  try {
    if (syntaxOfPath(name)) throw new Error("it is named as a document, which the command load reads");
    const path = targetOf(name);
    if (existsSync(path) && !statSync(path).isFile()) throw new Error("it is not a regular file");
    const { contents, stamp } = await readStore(path, workspace.relabeller());
    workspace.store = { name, path, stamp };
    if (!contents && workspace.graphs().length > 0) workspace.isChanged = true;
    if (!contents) return screen.note(`${name} is a new store, which save will write`);
    workspace.reset(contents.model, contents.graphs);
    workspace.isChanged = false;
  } catch (error) {
    throw new FileError("read", name, error);
  }
  screen.note(`opened ${name}: ${summaryOf(workspace)}`);
}

async function saveStore({ workspace, screen }: Context, name: string, file: string, force: boolean): Promise<void> {
  let isOpen = false;
  try {
    const path = targetOf(file);
    isOpen = workspace.store?.path === path;
    const present = stampOf(path);
    const known = force || present === NOTHING ? present : (isOpen && workspace.store?.stamp) || NOTHING;
    const stamp = await writeStore(path, known, { model: workspace.model, graphs: workspace.graphs() });
    workspace.store = { name, path, stamp };
    workspace.isChanged = false;
  } catch (error) {
    const reason = isOpen
      ? "another program has changed it since this shell read it"
      : "it holds a store that is not open";
    const advice = "save to another file, or add --force to replace it";
    throw new FileError("write", name, error instanceof Conflict ? new Error(`${reason} (${advice})`) : error);
  }
  screen.note(`saved ${summaryOf(workspace)} to ${name}`);
}

/** The statements of a graph, or of all, as a syntax can hold them. */
function statementsFor(workspace: Workspace, syntax: Syntax, graph: RDF.Quad_Graph | undefined): Model {
  const found = workspace.model.match(null, null, null, graph);
  if (syntax === "trig" || syntax === "nquads") return new Model(found);
  if (!graph && workspace.graphs().filter((each) => workspace.sizeOf(each) > 0).length > 1) {
    throw new Error("that syntax holds one graph: use .trig or .nq, or name a graph, as in: save GRAPH FILE");
  }
  const triples = new Model();
  for (const { subject, predicate, object } of found) triples.add(factory.quad(subject, predicate, object));
  return triples;
}

async function saveDocument(
  { workspace, screen }: Context,
  path: string,
  force: boolean,
  graph?: RDF.Quad_Graph,
): Promise<void> {
  const format = syntaxOfPath(path);
  if (!format) throw new Error(`one graph is saved as a document, so ${path} must end in ${EXTENSIONS}`);
  const statements = statementsFor(workspace, format, graph);
  // As when `save` is typed for `load`.
  if (statements.size === 0 && !force && stampOf(path) !== NOTHING) {
    throw new Error(`there are no triples to write, and ${path} is not empty (add --force to empty it)`);
  }
  const { prefixes } = workspace.notation;
  const compression = /\.(gz|bz2|xz|zst)$/i.exec(path)?.[1]?.toLowerCase();
  const put = (bytes: Buffer): void => replaceFiles([[path, compression ? gzipSync(bytes) : bytes]]);
  if (compression && compression !== "gz") {
    if (format === "rdfxml") throw new Error("RDF/XML can be compressed only as .gz");
    await serializeFile(path, statements.range("GSPO"), { format, prefixes });
  } else if (format === "rdfxml") {
    const { serializeRdfXml } = await import("ridley/xml");
    put(Buffer.from(serializeRdfXml(statements, { prefixes })));
  } else put(Buffer.concat([...modelBytes(statements, { format, prefixes })]));
  screen.note(`wrote ${plural(statements.size, "triple")} to ${path}`);
}

export function addSavingCommands(context: Context): void {
  const { workspace, register } = context;

  register("open <file> [--force]", "replace all graphs with those of a store", async ({ file, force }) => {
    if (workspace.isChanged && !force && stampOf(file) !== NOTHING) {
      throw new Error("there are unsaved changes (save them, or add --force to lose them)");
    }
    await openStore(context, file);
  });

  register(
    "save [<file>] [--force]",
    "save all graphs to a store, or to a document such as all.trig",
    async ({ file, force = false }) => {
      if (file !== undefined) {
        if (syntaxOfPath(file)) return saveDocument(context, file, force);
        if (FOREIGN_EXTENSION.test(file) && file !== workspace.store?.name) {
          throw new Error(
            `cannot write that kind of file: a document ends in ${EXTENSIONS}, and a store in such as .db`,
          );
        }
        return saveStore(context, file, file, force);
      }
      if (!workspace.store) throw new Error("no store is open: name one, as in: save graphs.db");
      return saveStore(context, workspace.store.name, workspace.store.path, force);
    },
  );

  register(
    "save <graph> <file> [--force]",
    "write a graph as a document, such as g.ttl",
    ({ graph, file, force = false }) => saveDocument(context, file, force, graph),
  );
}
