// The help of `ridley serdi`.

import { FILES, type Manual } from "../../shared/help/manual.js";
import { syntaxTable } from "../../shared/help/syntax-words.js";

export const MANUAL: Manual = {
  usage: "[OPTION]... INPUT [BASE_URI]",
  about: [
    "Options must come before the input. As in serdi, a syntax without graphs gets the statements of named graphs in its default graph.",
  ],
  common: ["-i", "-o", "-l", "-a", "-f", "-q", "-p", "-c", "-r", "-s"],
  examples: ["ridley serdi -o turtle data.nt > data.ttl", "ridley serdi data.ttl > /dev/null"],
  values: {
    input: FILES,
    base_uri: FILES,
    "<syntax>": { tables: [syntaxTable((syntax) => Boolean(syntax.isTurtleFamily))] },
  },
  statuses: { 0: "success", 1: "bad data, a failure to read or write, or bad usage" },
  page: "reference/commands.md",
};
