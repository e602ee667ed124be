// The help of `ridley filter`.

import { FILES, type Manual } from "../../shared/help/manual.js";
import { readerManual, WORDS } from "../../shared/help/reader-manual.js";

export const MANUAL: Manual = readerManual("filter", {
  about: [
    "A variable that is used twice must match the same term. A pattern with no graph matches in every graph. It may use the prefixes of the input, those of --prefix, and well-known ones such as rdfs:.",
    "wdt:* matches the IRIs that start so, *@en the literals with that tag, *@en-* those with its subtags too, and *^^xsd:date those of that datatype. DEFAULT, as the graph, is the default graph.",
    WORDS,
  ],
  common: ["-v", "-e", "-f", "-o", "-O", "--prefix"],
  examples: [
    "'?s a ?class' data.ttl",
    "-v '?s rdfs:comment ?text' data.ttl -o short.ttl",
    "'?s ?p ?o <http://example.org/graph>' dump.nq.gz",
    "-e '?s wdt:* ?o' -e '?s rdfs:label *@en' data.ttl",
    "-f pattern.nt data.ttl",
  ],
  // After -e or -f, the first argument is an input.
  values: { pattern: FILES },
  statuses: { 0: "success, whether or not anything matches", 2: "bad usage, or a prefix that nothing binds" },
  environment: { XDG_CONFIG_HOME: "holds rdf.sh/prefix.local, your own prefixes for patterns" },
  page: "reference/pipelines.md",
});
