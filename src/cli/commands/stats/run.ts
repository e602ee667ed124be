// `ridley stats`: says what the inputs hold together, as a table, as JSON or in VoID.

import { stagesFor } from "../../../core/internal/stages.js";
import { ExitStatus } from "../../../io/messages/failure.js";
import { outputColumns } from "../../../io/messages/terminal.js";
import { optionsFor } from "../../../io/open/documents.js";
import { extensionOfPath } from "../../../io/open/extensions.js";
import { labelOfPath } from "../../../io/open/syntaxes.js";
import { DeclaredPrefixes } from "../../../patterns/short-names.js";
import type { Statistics } from "../../../stats/result.js";
import { Tally } from "../../../stats/tally.js";
import { protectInputs } from "../../shared/documents/inputs.js";
import { withOutput } from "../../shared/documents/outputs.js";
import { readTogether } from "../../shared/documents/turns.js";
import type { Flags } from "../../shared/flags/flags.js";
import { type Settings, settingsFrom } from "../../shared/flags/settings.js";

interface StatsFlags extends Flags {
  json?: boolean;
  top?: number;
}

function formOf({ json, to, output = "" }: StatsFlags): "json" | "void" | "table" {
  if (to) return "void";
  if (json || extensionOfPath(output) === "json") return "json";
  return labelOfPath(output) ? "void" : "table";
}

async function count(
  settings: Settings,
  declared: DeclaredPrefixes | undefined,
  countsMembers: boolean,
): Promise<[result: Statistics, hasMemberCounts: boolean]> {
  const tally = new Tally(stagesFor(settings.writeExtras));
  try {
    if (countsMembers) tally.countMembers();
    await readTogether(settings, {}, (input, options, extras) =>
      tally.read(input.chunks, optionsFor(input, { ...options, blankPrefix: "", onPrefix: declared?.add }), extras),
    );
    return [tally.result(), tally.hasMemberCounts];
  } finally {
    tally.close();
  }
}

export async function run(inputs: string[], flags: StatsFlags): Promise<ExitStatus> {
  const form = formOf(flags);
  const settings = settingsFrom(inputs, flags, {
    writesRdf: form === "void",
    content: form === "void" ? undefined : "statistics",
    defaultFormat: "turtle",
    uses: { table: ["--ascii", "--known-prefixes"], json: [], void: [] }[form],
    verdicts: (syntax) => [
      ["--top", flags.top, form !== "table" && "it shortens only the table, and JSON and VoID hold every row"],
      ["--verbatim", flags.verbatim, syntax && "a description has no spelling of the input's to keep"],
    ],
  });
  // Even a description in RDF holds none of an input's statements.
  protectInputs({ ...settings, write: undefined });
  await withOutput(settings, async (output) => {
    const declared = new DeclaredPrefixes(flags.prefix);
    const [result, hasMemberCounts] = await count(settings, form === "json" ? undefined : declared, form === "void");
    if (form === "json") return output.write(Buffer.from(`${JSON.stringify(result, undefined, 2)}\n`));
    const prefixes = await declared.withWellKnown();
    if (form === "void")
      return (await import("./void.js")).writeVoid(result, hasMemberCounts, prefixes, settings, output);
    const { tableOf } = await import("./table.js");
    const style = { top: flags.top, ascii: flags.ascii, columns: settings.output ? undefined : outputColumns() };
    output.write(Buffer.from(tableOf(result, prefixes, style)));
  });
  return ExitStatus.Success;
}
