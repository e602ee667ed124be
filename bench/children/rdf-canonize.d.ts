// The part of rdf-canonize that the benchmark uses. The package has no types.

declare module "rdf-canonize" {
  import type { Quad } from "@rdfjs/types";

  const library: { _canonizeSync(quads: Quad[], options: { algorithm: string; maxWorkFactor: number }): string };
  export default library;
}
