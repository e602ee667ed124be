// The help of `ridley shell`.

import { FILES, type Manual, STATUSES } from "../../shared/help/manual.js";

export const MANUAL: Manual = {
  about: [
    "Holds named graphs in memory. At the prompt, help lists the shell's own commands. If standard input is not a terminal, it is run as a script, which stops at the first error.",
  ],
  common: ["--lax", "--no-history", "-H", "-u"],
  examples: [
    "ridley shell             # then type help",
    "ridley shell graphs.db",
    "printf '%s\\n' 'load data.ttl g' 'validate g' | ridley shell",
  ],
  values: { store: FILES },
  statuses: { ...STATUSES, 1: "the store cannot be opened, or a command of a script failed" },
  environment: {
    XDG_STATE_HOME: "holds ridley/shell_history",
    XDG_CONFIG_HOME: "holds rdf.sh/prefix.local, your own prefixes",
    XDG_CACHE_HOME: "holds ridley/contexts, the cache of --fetch-contexts",
    NO_COLOR: "if set, nothing has colour",
  },
  page: "reference/shell.md",
};
