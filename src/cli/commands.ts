// The list of commands.

import { check } from "./commands/check/definition.js";
import { completion } from "./commands/completion/definition.js";
import { convert } from "./commands/convert/definition.js";
import { count } from "./commands/count/definition.js";
import { diff } from "./commands/diff/definition.js";
import { filter } from "./commands/filter/definition.js";
import { format } from "./commands/format/definition.js";
import { hash } from "./commands/hash/definition.js";
import { lv2 } from "./commands/lv2/definition.js";
import { rdf } from "./commands/rdf/definition.js";
import { serdi } from "./commands/serdi/definition.js";
import { shell } from "./commands/shell/definition.js";
import { sort } from "./commands/sort/definition.js";
import { split } from "./commands/split/definition.js";
import { stats } from "./commands/stats/definition.js";
import { table } from "./commands/table/definition.js";
import { validate } from "./commands/validate/definition.js";
import type { Definition } from "./shared/definition.js";

/** In the order of the help. */
export const COMMANDS: readonly Definition[] = [
  convert,
  check,
  count,
  filter,
  sort,
  split,
  format,
  stats,
  table,
  diff,
  hash,
  validate,
  rdf,
  shell,
  lv2,
  serdi,
  completion,
];
