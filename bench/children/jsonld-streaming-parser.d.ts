// The part of jsonld-streaming-parser that the benchmark uses, so that it type-checks before its packages are installed.

declare module "jsonld-streaming-parser" {
  import { Transform } from "node:stream";

  export class JsonLdParser extends Transform {
    constructor(options: { documentLoader: { load(url: string): Promise<object> } });
  }
}
