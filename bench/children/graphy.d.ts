// The part of graphy's readers that the benchmark uses. The packages have no types.

declare module "@graphy/*" {
  import type { Quad } from "@rdfjs/types";

  export default function read(
    input: NodeJS.ReadableStream,
    config: { baseURI: string; relax: boolean; data(quad: Quad): void; eof(): void; error(error: Error): void },
  ): unknown;
}
