// The help of `ridley filter`.

import { FILES, type Manual } from "../../shared/help/manual.js";
import { readerManual, WORDS } from "../../shared/help/reader-manual.js";

export const MANUAL: Manual = readerManual("filter", {
  about: [
    "A variable that is used twice must match the same term. A pattern with no graph matches in every graph. It may use the prefixes of the input, those of --prefix, and well-known ones such as rdfs:.",
    WORDS,
  ],
  common: ["-v", "-f", "-o", "-O", "--prefix"],
  examples: [
    "'?s a ?class' data.ttl",
    "-v '?s rdfs:comment ?text' data.ttl -o short.ttl",
    "'?s ?p ?o <http://example.org/graph>' dump.nq.gz",
    "-f pattern.nt data.ttl",
  ],
  // After -f, the first argument is an input.
  values: { pattern: FILES },
  statuses: { 0: "success, whether or not anything matches", 2: "bad usage, or a prefix that nothing binds" },
  environment: { XDG_CONFIG_HOME: "holds rdf.sh/prefix.local, your own prefixes for patterns" },
  page: "pipelines.md",
});
