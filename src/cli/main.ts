#!/usr/bin/env node
// The `ridley` executable.

import { type ExitStatus, reportFailure } from "../io/messages/failure.js";
import { completionScript, runProgram } from "./program.js";
import { loadTool, TOOLS } from "./shared/tools.js";

async function main(words: readonly string[]): Promise<ExitStatus> {
  if (words[0] === "--") return main(words.slice(1));
  const [first = "", second = ""] = words;
  if (first === "serdi") return (await import("./commands/serdi/run.js")).run(words.slice(1));
  if (Object.hasOwn(TOOLS, first)) return loadTool(first).run(words.slice(1), completionScript);
  if (first === "help" && second === "serdi") return main([second, "--help"]);
  if (first === "help" && Object.hasOwn(TOOLS, second)) return main([...words.slice(1, 3), "--help"]);
  return runProgram(words);
}

main(process.argv.slice(2))
  .catch(reportFailure)
  .then((status) => {
    process.exitCode = status;
  });
