// `ridley serdi`: serdi's flags, defaults, output and exit statuses.

import { quote } from "../../../core/internal/errors.js";
import { ignore, iteratorChunks } from "../../../core/internal/input.js";
import { ReadOption, WriteOption } from "../../../core/internal/records.js";
import { ANY_SYNTAX, findSyntax, type SyntaxInfo, syntaxOf } from "../../../core/internal/syntaxes.js";
import { decompressed } from "../../../io/compression/decompress.js";
import { type Spelling, useSpelling } from "../../../io/messages/advice.js";
import { describeFailure, ExitStatus, isClosedPipe, UsageError } from "../../../io/messages/failure.js";
import { say } from "../../../io/messages/terminal.js";
import { type Origin, openFile, originOf } from "../../../io/open/origin.js";
import { labelOfPath } from "../../../io/open/syntaxes.js";
import { standardOutput } from "../../../io/output/output.js";
import type { Call } from "../../shared/definition.js";
import { streamInputs } from "../../shared/documents/streaming.js";
import { iriOrPath } from "../../shared/flags/iri-values.js";
import type { Settings } from "../../shared/flags/settings.js";
import { print } from "../../shared/terminal/output.js";
import { VERSION } from "../../shared/version.js";
import { SERDI_FLAGS } from "./flags.js";

interface Arguments {
  /** The value of each flag given, or `""` for a switch. */
  readonly flags: Map<string, string>;
  readonly operands: string[];
}

/** Options end at the first operand and after `-s`, which commander cannot do. */
function parseArguments(words: readonly string[]): Arguments {
  const operands = [...words];
  const flags = new Map<string, string>();
  while (/^-./s.test(operands[0] ?? "") && !flags.has("s")) {
    const word = operands.shift() as string;
    if (word === "--") break;
    if (word === "--strict") {
      flags.set("strict", "");
      continue;
    }
    if (word === "--help") flags.set("help", "");
    let letters = word === "--help" ? "h" : word === "--version" ? "v" : word.slice(1);
    while (letters) {
      const letter = letters[0] as string;
      const isSwitch = SERDI_FLAGS[letter]?.[1] === undefined;
      if (letter !== "h" && !SERDI_FLAGS[letter]) throw new UsageError(`invalid option -- ${quote(letter)}`);
      const value = isSwitch ? "" : letters.slice(1) || operands.shift();
      if (value === undefined) throw new UsageError(`option requires an argument -- ${quote(letter)}`);
      flags.set(letter, value);
      letters = isSwitch ? letters.slice(1) : "";
    }
  }
  return { flags, operands };
}

/** What this command has in place of the flags of `ridley convert`. */
const spelling: Spelling = (long, _, value = "") => {
  if (long === "--from") return (findSyntax(value) ?? ANY_SYNTAX).isTurtleFamily ? `-i ${value}` : undefined;
  return long === "--base" ? "the argument after the input" : long === "--lax" ? "-l" : undefined;
};

function syntaxFrom(name: string | undefined): SyntaxInfo | undefined {
  const syntax = name === undefined ? undefined : findSyntax(name);
  if (name !== undefined && !syntax?.isTurtleFamily) throw new UsageError(`unknown syntax ${quote(name)}`);
  return syntax;
}

async function openInput({ flags, operands }: Arguments): Promise<Origin> {
  const text = flags.get("s");
  const path = text === undefined ? operands.shift() : "";
  if (path === undefined) throw new UsageError("missing input");
  if (operands.length > 1) throw new UsageError("too many arguments");
  return text === undefined ? decompressed(await openFile(path)) : originOf("<string>", iteratorChunks([text]));
}

async function convert(parsed: Arguments): Promise<void> {
  const { flags, operands } = parsed;
  const [from, to] = [syntaxFrom(flags.get("i")), syntaxFrom(flags.get("o"))];
  const inputs = flags.has("s") ? [] : operands.slice(0, 1);
  const base = iriOrPath("the base", operands[inputs.length]);
  const root = iriOrPath("-r", flags.get("r"));
  const input = await openInput(parsed);
  const label = labelOfPath(input.path);
  const syntax = from ?? (label && !label.isLoose && label.syntax.isTurtleFamily ? label.syntax : syntaxOf("trig"));
  const format = to?.name ?? (syntax.hasGraphs ? "nquads" : "ntriples");
  const baseIRI = base ?? input.chunks.url;
  // Turtle and TriG can hold a relative reference, so with no base it is passed through.
  const keepsRelative = baseIRI === undefined && !syntaxOf(format).isLines;
  const bits = WriteOption.Serdi | (keepsRelative ? WriteOption.Relative | WriteOption.KeptRelative : 0);
  const settings: Settings = {
    arguments: inputs,
    inputs,
    open: {},
    document: { ...input, syntax, plugins: [], location: input.name, isAlone: true, scope: "" },
    read: { baseIRI, blankPrefix: flags.get("p"), lax: flags.has("l") && !flags.has("strict") },
    readBits: ReadOption.Serdi | (keepsRelative ? ReadOption.KeepRelative : 0),
    output: undefined,
    write: {
      format,
      root,
      ascii: flags.has("a") || format === "ntriples",
      verbatim: flags.has("f"),
      dropGraphs: true,
    },
    writeExtras: { bits, initialBase: baseIRI, choppedPrefix: flags.get("c") },
  };
  const listeners = { ...(flags.has("q") && { onFault: ignore }), hidesProgress: () => true };
  await streamInputs(settings, standardOutput(), listeners).finally(input.close);
}

export async function run({ words, help }: Call): Promise<ExitStatus> {
  let isQuiet = false;
  useSpelling(spelling);
  try {
    const parsed = parseArguments(words);
    const { flags } = parsed;
    isQuiet = flags.has("q");
    if (flags.has("h")) print(await help(!flags.has("help")));
    else if (flags.has("v")) print(`ridley serdi ${VERSION}\n`);
    else await convert(parsed);
    return ExitStatus.Success;
  } catch (error) {
    if (isClosedPipe(error)) return ExitStatus.Success;
    if (!isQuiet || error instanceof UsageError) say(describeFailure(error));
    if (error instanceof UsageError) say(`\n${(await help(true)).trimEnd()}`);
    return ExitStatus.Failure;
  }
}
