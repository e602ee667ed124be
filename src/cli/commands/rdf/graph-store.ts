// Where a graph is, by the SPARQL 1.1 Graph Store HTTP Protocol.

import { UsageError } from "../../../io/messages/failure.js";
import type { HttpSettings } from "../../../io/open/http/settings.js";
import { type Context, isNamed } from "./context.js";

export interface GraphPlace {
  readonly url: string;
  /** The default graph has none. */
  readonly iri: string | undefined;
  /** The settings for a request to `url` alone, as they may hold its credentials. */
  readonly http: HttpSettings;
}

/** Without a store, the graph's IRI is its URL. With one, it is a parameter of the store's, and may be `default`. */
export async function locateGraph(context: Context, graph: string, store: string | undefined): Promise<GraphPlace> {
  if (store === undefined) {
    const { location, iri } = await context.visitUrl(graph);
    // No fragment is sent, so the request would reach another graph.
    if (iri.includes("#")) throw new UsageError(`${iri} has a fragment, so give the URL of its store too`);
    return { url: location, iri, http: context.settings.httpForStore(location) };
  }
  const endpoint = (await context.visitUrl(store)).location.replace(/#.*/s, "");
  const resource = graph === "default" ? undefined : await context.visit(graph);
  if (resource && !isNamed(resource)) throw new UsageError(`${graph} is not the IRI of a graph`);
  const parameter = resource ? `graph=${encodeURIComponent(resource.iri)}` : "default";
  const separator = /[?&]$/.test(endpoint) ? "" : endpoint.includes("?") ? "&" : "?";
  return { url: endpoint + separator + parameter, iri: resource?.iri, http: context.settings.httpForStore(endpoint) };
}
