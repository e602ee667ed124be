// `ridley lv2 list -n` on the LSP plugins, against `lv2ls -n`.

import { createHash } from "node:crypto";
import { existsSync, mkdtempSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import type { Digest } from "../data/digest.js";
import { BASE_IRI } from "../data/syntax.js";
import { compare, type Side } from "../harness/comparison.js";
import { type CommandLine, run } from "../harness/process.js";
import { loadRidley, RIDLEY_COMMAND } from "../harness/product.js";
import type { Section } from "../harness/section.js";
import { atLeast, judgeLead } from "../harness/targets.js";
import type { Case } from "../report/results.js";

const BUNDLE = "/usr/lib/lv2/lsp-plugins.lv2";
const TITLE = "The names of the LSP plugins";
const RUNS = 3;
const PEER = "lv2ls";

/** The Turtle of the bundle, which holds each plugin's name in a file of its own. */
async function measureBundle(): Promise<Side["input"]> {
  const { parse } = await loadRidley();
  const input = { bytes: 0, statements: 0 };
  for (const name of readdirSync(BUNDLE).filter((each) => each.endsWith(".ttl"))) {
    const bytes = readFileSync(join(BUNDLE, name));
    input.bytes += bytes.length;
    input.statements += parse(bytes, { baseIRI: BASE_IRI }).length;
  }
  return input;
}

/** Each line is the object of one `doap:name` statement. */
async function digestNames(command: CommandLine): Promise<Digest> {
  const { stdout } = await run(command);
  if (stdout === "") throw new Error("no plugin was listed");
  return {
    statements: stdout.split("\n").length - 1,
    hash: createHash("sha256").update(stdout).digest("hex").slice(0, 16),
  };
}

async function findPeerVersion(): Promise<string | null> {
  const { stdout } = await run([PEER, "--version"]).catch(() => ({ stdout: "" }));
  return /\d+(?:\.\d+)+/.exec(stdout)?.[0] ?? null;
}

export const lv2: Section = {
  name: "lv2",
  title: "Listing LV2 plugins",
  layout: "times",
  async *run(context) {
    context.versions[PEER] = await findPeerVersion();
    const hasPeer = context.versions[PEER] !== null;
    let result: Case = { title: TITLE, rows: [], verdicts: [], notes: [], failures: [] };
    if (existsSync(join(BUNDLE, "manifest.ttl"))) {
      // Only this bundle is on the path, whatever else is installed.
      const folder = mkdtempSync(join(context.workspace.folder, "lv2-"));
      symlinkSync(BUNDLE, join(folder, "lsp-plugins.lv2"));
      const setting: CommandLine = ["env", `LV2_PATH=${folder}`, "LANG=C"];
      const ours: CommandLine = [...setting, ...RIDLEY_COMMAND, "lv2", "list", "-n"];
      const theirs: CommandLine = [...setting, PEER, "-n"];
      const input = await measureBundle();
      const check = async (): Promise<{ actual: Digest; expected: Digest }> => ({
        actual: await digestNames(ours),
        expected: await digestNames(theirs),
      });
      const sides: Side[] = [
        { name: "Ridley", role: "ridley", runs: RUNS, input, time: () => run(ours), ...(hasPeer && { check }) },
        { name: PEER, role: "peer", runs: RUNS, input, time: () => run(theirs) },
      ];
      result = await compare(TITLE, sides, context);
    } else {
      result.notes.push("lsp-plugins-lv2 is not installed.", ...(hasPeer ? [] : [`${PEER} is not installed.`]));
    }
    judgeLead(result, "Ridley", [PEER], atLeast(1, 1.5));
    yield result;
  },
};
