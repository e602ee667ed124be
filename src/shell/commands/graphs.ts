// The commands that make, list, change and drop graphs.

import { factory } from "ridley";
import { plural } from "../../io/messages/diagnostics.js";
import { matching, readGraphAndPattern, warnOfDoubt } from "../patterns.js";
import type { Context } from "./context.js";
import { OWL_IMPORTS } from "./loading.js";

export function addGraphCommands({ workspace, screen, register }: Context): void {
  const { model } = workspace;

  register("create <graph:newgraph>", "make an empty graph", ({ graph }) => {
    if (workspace.hasGraph(graph)) throw new Error(`the graph '${workspace.notation.graph(graph)}' exists already`);
    workspace.addGraph(graph);
    workspace.isChanged = true;
  });

  register("list", "list the graphs, with their sizes", () => {
    const { notation } = workspace;
    const rows = workspace.graphs().map((graph) => [notation.graph(graph), workspace.sizeOf(graph)] as const);
    const width = rows.reduce((most, [name]) => Math.max(most, name.length), 0);
    for (const [name, size] of rows) screen.print(`${name.padEnd(width)}  ${plural(size, "triple")}`);
    if (rows.length === 0) screen.note("no graphs (create or load makes one)");
  });

  register("drop <graph>", "delete a graph", ({ graph }) => {
    workspace.dropGraph(graph);
    workspace.isChanged = true;
  });

  register("add <graph> <subject> <predicate> <object>", "add a triple", ({ graph, subject, predicate, object }) => {
    const quad = factory.quad(subject, predicate, object, graph);
    if (predicate.equals(OWL_IMPORTS)) workspace.localImports.add(quad);
    if (model.has(quad)) return screen.note("that triple is there already");
    workspace.addGraph(graph);
    workspace.bindPrefixesOf([subject, predicate, object]);
    model.add(quad);
    workspace.isChanged = true;
  });

  register(
    "remove <graph> <subject:pattern> <predicate:pattern> <object:pattern>",
    "remove the triples that match a pattern",
    (pattern) => {
      warnOfDoubt(screen, pattern);
      workspace.addGraph(pattern.graph);
      const count = model.erase(matching(model, pattern));
      if (count > 0) workspace.isChanged = true;
      screen.note(`removed ${plural(count, "triple")}`);
    },
    (text) => readGraphAndPattern(workspace, text),
  );
}
