// The kinds of argument that every shell has.

import { readdirSync } from "node:fs";
import { homedir } from "node:os";
import { resolve } from "node:path";
import type * as RDF from "@rdfjs/types";
import { factory } from "ridley";
import { CHECKS } from "ridley/model";
import { isFolder } from "../io/open/folders.js";
import type { ArgumentKind, Registry } from "./language/registry.js";
import type { Workspace } from "./workspace.js";

type Place = "subject" | "predicate" | "object";

const PLACES: readonly Place[] = ["subject", "predicate", "object"];

function withHome(path: string): string {
  return path.replace(/^~(?=\/|$)/, homedir);
}

function completePath(prefix: string): string[] {
  const folder = prefix.slice(0, prefix.lastIndexOf("/") + 1);
  const begun = prefix.slice(folder.length);
  const path = withHome(folder) || ".";
  try {
    return readdirSync(path)
      .filter((name) => (begun ? name.startsWith(begun) : !name.startsWith(".")))
      .map((name) => folder + name + (isFolder(resolve(path, name)) ? "/" : ""));
  } catch {
    return [];
  }
}

/** The ways to write the terms in some places of a graph, or of all, that could start with `prefix`. */
function completeTerm(workspace: Workspace, prefix: string, places: readonly Place[], graph?: RDF.Term): string[] {
  const { model, notation } = workspace;
  const wantsLiterals = prefix.startsWith('"');
  const iris = new Set<string>();
  const others = new Set<string>();
  for (const quad of model.match(null, null, null, graph)) {
    for (const place of places) {
      const term = quad[place];
      if (term.termType === "NamedNode") iris.add(term.value);
      else if (term.termType === "BlankNode") others.add(notation.term(term));
      // Up to its first escape, a literal is typed as its value is.
      else if (wantsLiterals && term.termType === "Literal" && term.value.startsWith(prefix.split(/["\\]/)[1] ?? "")) {
        others.add(notation.term(term));
      }
    }
  }
  const name = /^[^<:]*(?=:(?!\/\/))/.exec(prefix)?.[0];
  const namespace = name === undefined ? undefined : workspace.namespaceOf(name);
  const spell = (iri: string): string => {
    if (prefix.startsWith("<")) return `<${iri}>`;
    if (prefix.includes(":") && iri.startsWith(prefix)) return iri;
    // The prefix that was typed may be a second one for its namespace, or only a well-known one.
    const local = namespace && iri.startsWith(namespace) ? iri.slice(namespace.length) : "";
    return /^\w[\w-]*$/.test(local) ? `${name}:${local}` : notation.term(factory.namedNode(iri));
  };
  const terms = [...others, ...[...iris].map(spell)].filter((text) => text.startsWith(prefix));
  // Prefixes are offered where nothing loaded fits, for a term that is new.
  return terms.length > 0 ? terms : [...model.prefixes.keys()].map((known) => `${known}:`);
}

/** Terms of some types. An argument named for a place in a statement completes to the terms found there. */
function termKind(workspace: Workspace, place: Place | undefined, parse: (word: string) => RDF.Term): ArgumentKind {
  return {
    verbatim: true,
    parse,
    complete(prefix, { name, earlier }): string[] {
      const named = PLACES.filter((each) => each === (place ?? name));
      const graph = (earlier.graph as RDF.Term | undefined)?.termType ? (earlier.graph as RDF.Term) : undefined;
      return completeTerm(workspace, prefix, named.length > 0 ? named : PLACES, graph);
    },
  };
}

export function addKinds(registry: Registry, workspace: Workspace): void {
  const anyTerm = (word: string): RDF.Term => workspace.readTerm(word);
  const only = (place: Place, types: readonly string[]): ArgumentKind =>
    termKind(workspace, place, (word) => {
      const term = anyTerm(word);
      if (!types.includes(term.termType)) throw new Error(`${word} cannot be the ${place} of a statement`);
      return term;
    });
  const graphNames = (): string[] => workspace.graphs().map((graph) => workspace.notation.graph(graph));
  const kinds: Record<string, ArgumentKind> = {
    graph: {
      verbatim: true,
      complete: graphNames,
      parse: (word) => workspace.readExistingGraph(word),
    },
    newgraph: { verbatim: true, complete: graphNames, parse: (word) => workspace.readGraph(word) },
    term: termKind(workspace, undefined, anyTerm),
    subject: only("subject", ["NamedNode", "BlankNode"]),
    predicate: only("predicate", ["NamedNode"]),
    object: termKind(workspace, "object", anyTerm),
    pattern: termKind(workspace, undefined, (word) => workspace.readTerm(word, true)),
    file: { complete: completePath, validate: (word) => word !== "", parse: withHome },
    prefix: {
      complete: (prefix) => {
        const bound = [...workspace.model.prefixes.keys()];
        const isBound = bound.some((name) => `${name}:`.startsWith(prefix));
        return (isBound ? bound : [...workspace.wellKnown.keys()]).map((name) => `${name}:`);
      },
      parse: (word) => word.replace(/:$/, ""),
    },
    command: { complete: () => registry.commands.map(({ name }) => name) },
    checks: {
      complete: (prefix) => ["all", "everything", ...CHECKS].map((check) => prefix.replace(/[^,]*$/, check)),
    },
  };
  for (const [name, kind] of Object.entries(kinds)) registry.addKind(name, kind);
}
