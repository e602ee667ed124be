// The arguments and flags of `ridley completion`.

import type { Definition } from "../../shared/definition.js";

export const completion: Definition = {
  name: "completion",
  summary: "print a script that completes these commands in a shell",
  define: (command) => command.argument("[shell]", "the shell that will read the script"),
  manual: () => import("./manual.js"),
  load: () => import("../../shared/completion/script.js"),
};
