// The arguments and flags of `ridley serdi`.

import type { Definition } from "../../shared/definition.js";
import { addStrictFlag } from "../../shared/flags/strict-flag.js";
import { SERDI_FLAGS } from "./flags.js";

export const serdi: Definition = {
  name: "serdi",
  summary: "convert with the flags, defaults and output of serdi",
  standsAlone: true,
  parsesItself: () => true,
  define(command): void {
    command
      .argument("<input>", "a file, or - for standard input")
      .argument("[base_uri]", "the base URI (default: the file's URL)");
    for (const [letter, [description, value]] of Object.entries(SERDI_FLAGS)) {
      command.option(letter === "v" ? "-v, --version" : `-${letter}${value ? ` <${value}>` : ""}`, description);
    }
    addStrictFlag(command);
  },
  manual: () => import("./manual.js"),
  load: () => import("./run.js"),
};
