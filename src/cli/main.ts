#!/usr/bin/env node
// The `ridley` executable.

import { COMMANDS } from "./commands.js";
import { runProgram } from "./shared/program.js";

runProgram(COMMANDS, process.argv.slice(2)).then((status) => {
  process.exitCode = status;
});
