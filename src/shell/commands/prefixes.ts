// The commands that list, bind and unbind prefixes.

import { Env } from "ridley";
import type { Context } from "./context.js";

export function addPrefixCommands({ workspace, screen, http, register }: Context): void {
  const { prefixes } = workspace.model;
  const directive = (name: string): string => `@prefix ${name}: <${prefixes.get(name)}> .`;
  const bind = (name: string, iri: string): void => {
    // Throws for a name that Turtle does not allow.
    new Env().setPrefix(name, iri);
    if (prefixes.get(name) !== iri) workspace.isChanged = true;
    prefixes.set(name, iri);
  };

  register("prefixes", "list the prefixes", () =>
    screen.list([...prefixes.keys()].sort().map(directive), http().signal),
  );

  register("prefix <prefix>", "show a prefix, binding it if it is only well known", async ({ prefix }) => {
    const iri = workspace.namespaceOf(prefix);
    if (iri === undefined) throw new Error(`the prefix '${prefix}:' is neither bound nor well known`);
    bind(prefix, iri);
    await screen.turtle(`${directive(prefix)}\n`);
  });

  register("prefix <prefix> <iri:term>", "bind a prefix", ({ prefix, iri }) => {
    if (iri.termType !== "NamedNode") throw new Error("a prefix must be bound to an IRI");
    bind(prefix, iri.value);
  });

  register("unprefix <prefix>", "unbind a prefix", ({ prefix }) => {
    if (!prefixes.delete(prefix)) throw new Error(`the prefix '${prefix}:' is not bound`);
    workspace.isChanged = true;
  });
}
