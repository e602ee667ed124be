// The commands, with their flags and help. The code of each is loaded only when it is run.

import { Command, CommanderError } from "commander";
import { standardOutput } from "../node/output.js";
import { ExitStatus } from "./failure.js";
import { addInputFlags, addOutputFlags, type Flags } from "./flags.js";
import { say } from "./terminal.js";
import { VERSION } from "./version.js";

interface Definition {
  readonly name: string;
  readonly summary: string;
  readonly writesRdf: boolean;
  readonly examples: readonly string[];
  addFlags?(command: Command): void;
  load(): Promise<{ run(inputs: string[], flags: Flags): Promise<ExitStatus> }>;
}

const DEFINITIONS: readonly Definition[] = [
  {
    name: "convert",
    summary: "stream from one syntax to another, merging several inputs",
    writesRdf: true,
    examples: [
      "data.ttl > data.nq",
      "-O turtle data.nt",
      "--lax dump.nt.gz -o clean.nt.gz",
      "a.ttl b.ttl -o both.trig",
    ],
    load: () => import("./commands/convert.js"),
  },
  {
    name: "check",
    summary: "report every syntax error",
    writesRdf: false,
    examples: ["*.ttl", "--json dump.nq.gz"],
    addFlags: (command) => void command.option("--json", "write each finding to standard output as a line of JSON"),
    load: () => import("./commands/check.js"),
  },
  {
    name: "count",
    summary: "print the number of statements",
    writesRdf: false,
    examples: ["dump.nt.gz", "-I turtle < data"],
    load: () => import("./commands/count.js"),
  },
];

function examplesText(lines: readonly string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ridley ${line}`).join("\n")}`;
}

export async function runProgram(words: readonly string[]): Promise<ExitStatus> {
  let status = ExitStatus.Success;
  const program = new Command("ridley")
    .description("Read, write and convert RDF: Turtle, TriG, N-Triples and N-Quads")
    .version(VERSION, "-V, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .helpCommand("help [command]", "print the help of a command")
    .exitOverride()
    // Node's own streams would end in a stack trace if the pipe were closed or the disk full.
    .configureOutput({
      writeOut: (text) => standardOutput().write(Buffer.from(text)),
      writeErr: (text) => say(text.trimEnd()),
      outputError: (text, write) => write(text.replace(/^error:/, "ridley:")),
    })
    .showHelpAfterError("(add --help for usage)")
    .addHelpText("after", examplesText(DEFINITIONS.map(({ name, examples }) => `${name} ${examples[0]}`)));

  for (const definition of DEFINITIONS) {
    const command = program
      .command(definition.name)
      .description(definition.summary)
      .argument("[input...]", "files, which may be compressed; none, or -, is standard input")
      .addHelpText("after", examplesText(definition.examples.map((line) => `${definition.name} ${line}`)))
      .action(async (inputs: string[], flags: Flags) => {
        status = await (await definition.load()).run(inputs, flags);
      });
    addOutputFlags(addInputFlags(command), definition.writesRdf);
    definition.addFlags?.(command);
  }
  // Only for the help: `main` runs it, as its arguments do not follow commander's rules.
  program.command("serdi").description("serdi's flags, defaults and output (see ridley serdi -h)");

  try {
    await program.parseAsync(words, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    return error.exitCode === 0 ? ExitStatus.Success : ExitStatus.Usage;
  }
  return status;
}
