// The commands that open and save stores, and write graphs as documents.

import { existsSync, statSync } from "node:fs";
import type * as RDF from "@rdfjs/types";
import { factory } from "ridley";
import { Model, modelBytes } from "ridley/model";
import { choices } from "../../core/internal/errors.js";
import { SYNTAXES, type SyntaxInfo } from "../../core/internal/syntaxes.js";
import { plural } from "../../io/messages/diagnostics.js";
import { compressionOfPath, extensionOfPath } from "../../io/open/extensions.js";
import { FileError } from "../../io/open/file-error.js";
import { labelOfPath, withOutputSyntax } from "../../io/open/syntaxes.js";
import { foreignFormatOf } from "../../io/output/foreign-formats.js";
import { committing, openOutput } from "../../io/output/output.js";
import { Conflict, NOTHING, stampOf, targetOf } from "../store/conflicts.js";
import { isStoreFile, readStore, writeStore } from "../store/store.js";
import type { Workspace } from "../workspace.js";
import type { Context } from "./context.js";

const EXTENSIONS = extensionsOf(SYNTAXES);

function extensionsOf(syntaxes: readonly SyntaxInfo[]): string {
  return choices(syntaxes.map(({ extensions }) => `.${extensions[0]}`));
}

/** Whoever types such a name does not want a SQLite file. */
function namesOtherFormat(path: string): boolean {
  const kind = foreignFormatOf(path)?.kind ?? "database";
  return kind !== "database" || extensionOfPath(path) === "txt" || compressionOfPath(path) !== undefined;
}

/** The syntax that a file's name asks for. A store stays one, whatever its name. */
async function documentSyntax(path: string): Promise<SyntaxInfo | undefined> {
  const syntax = labelOfPath(path)?.syntax;
  return syntax && !(await isStoreFile(path)) ? syntax : undefined;
}

function summaryOf(workspace: Workspace): string {
  return `${plural(workspace.graphs().length, "graph")}, ${plural(workspace.model.size, "triple")}`;
}

/** Takes the graphs and prefixes of a store. One that is not there yet is only noted, for `save`. */
export async function openStore(
  { workspace, screen }: Pick<Context, "workspace" | "screen">,
  name: string,
): Promise<void> {
  try {
    if (await documentSyntax(name)) throw new Error("it is named as a document, which the command load reads");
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
function statementsFor(workspace: Workspace, syntax: SyntaxInfo, graph: RDF.Quad_Graph | undefined): Model {
  const found = workspace.model.match(null, null, null, graph);
  if (syntax.hasGraphs) return new Model(found);
  if (!graph && workspace.graphs().filter((each) => workspace.sizeOf(each) > 0).length > 1) {
    const others = extensionsOf(SYNTAXES.filter(({ hasGraphs }) => hasGraphs));
    throw new Error(`that syntax holds one graph: use ${others}, or name a graph, as in: save GRAPH FILE`);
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
  const syntax = labelOfPath(path)?.syntax;
  if (!syntax) throw new Error(`one graph is saved as a document, so ${path} must end in ${EXTENSIONS}`);
  if (!force && (await isStoreFile(path))) throw new Error(`${path} holds a store (add --force to replace it)`);
  const statements = statementsFor(workspace, syntax, graph);
  // As when `save` is typed for `load`.
  if (statements.size === 0 && !force && stampOf(path) !== NOTHING) {
    throw new Error(`there are no triples to write, and ${path} is not empty (add --force to empty it)`);
  }
  const options = await withOutputSyntax({ format: syntax.name, prefixes: workspace.notation.prefixes });
  await committing(await openOutput(path), async (output) => {
    for (const bytes of modelBytes(statements, options)) {
      output.write(bytes);
      await output.backlog();
    }
  });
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
        if (await documentSyntax(file)) return saveDocument(context, file, force);
        if (namesOtherFormat(file) && file !== workspace.store?.name) {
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
