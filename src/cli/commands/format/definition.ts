// The arguments and flags of `ridley format`.

import { Option } from "commander";
import { type Definition, defineReader } from "../../shared/definition.js";
import { addDecodingFlags, addExcludeFlag, addOutputFileFlag } from "../../shared/flags/flags.js";
import { addStrictFlag } from "../../shared/flags/strict-flag.js";
import { indent, syntax, width } from "./values.js";

export const format: Definition = defineReader({
  name: "format",
  summary: "lay out Turtle and TriG, keeping comments and order",
  writesRdf: true,
  ownsAllFlags: true,
  addFlags: (command) => {
    command
      .optionsGroup("Layout:")
      .option(
        "--indent <tab|count>",
        "a tab, or so many spaces (default: from .editorconfig, or the file's own)",
        indent,
      )
      .option(
        "--width <columns>",
        "the room for a list on one line (default: from .editorconfig, or 100 in a cramped file)",
        width,
      )
      .option("--tidy-prefixes", "sort the opening prefixes, and remove the unused ones")
      .optionsGroup("Output:")
      .addOption(new Option("--check", "name each input that would change, and fail if any would").conflicts("output"))
      .addOption(new Option("--write", "rewrite each input in place").conflicts(["output", "check"]));
    addOutputFileFlag(command).optionsGroup("Input:").option("-I, --from <syntax>", "read turtle or trig", syntax);
    addDecodingFlags(addStrictFlag(addExcludeFlag(command)));
  },
  manual: () => import("./manual.js"),
  load: () => import("./run.js"),
});
