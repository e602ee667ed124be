// The help of `ridley hash`.

import type { Manual } from "../../shared/help/manual.js";
import { readerManual } from "../../shared/help/reader-manual.js";

export const MANUAL: Manual = readerManual("hash", {
  about: [
    "Two inputs have the same digest if they hold the same statements, whatever their syntax, order and blank node labels.",
    "A digest does not cover comments, prefixes, or what reading drops with a warning, such as a JSON-LD key that the context does not define. Use --strict to refuse a document that gets such a warning.",
  ],
  common: ["--hash", "--strict", "--drop-graphs", "-C", "-B"],
  examples: ["data.ttl data.nq.gz", "--hash sha384 credential.nq", "--drop-graphs data/"],
  page: "reference/datasets.md",
});
