// Splits a file into parts.

import { ParseError } from "ridley";
import { checkLevel } from "../io/compression/levels.js";
import { compressionOfPath } from "../io/open/extensions.js";
import { expandFolders } from "../io/open/folders.js";
import { type FilePath, toPath } from "../io/open/paths.js";
import { withOutputSyntax } from "../io/open/syntaxes.js";
import { openOutput } from "../io/output/output.js";
import type { Amount } from "../io/parts/by-amount.js";
import { PartFiles } from "../io/parts/part-files.js";
import type { PartTarget } from "../io/parts/part-writer.js";
import { describeSharedLabel, splitInto } from "../io/parts/split.js";
import { PLACEHOLDER } from "../io/parts/template.js";
import { withShardNumber } from "../io/shards/mark.js";
import { whyPartsClash } from "../io/shards/outputs.js";
import { checkSharing } from "../io/threads/jobs.js";
import { readAt } from "./reading.js";
import type { SplitOptions } from "./split-options.js";

function amountOf({ statements, size, byGraph }: SplitOptions): Amount | undefined {
  if ([statements, size, byGraph || undefined].filter((each) => each !== undefined).length !== 1) {
    throw new TypeError("splitFile needs exactly one of the options statements, size and byGraph");
  }
  const count = statements ?? size;
  if (count === undefined) return undefined;
  if (!Number.isInteger(count) || count < 1) {
    throw new RangeError(`${statements === undefined ? "size" : "statements"} must be a whole number of at least 1`);
  }
  return { count, unit: statements === undefined ? "bytes" : "statements" };
}

export async function splitAt(from: FilePath, given: FilePath, options: SplitOptions): Promise<string[]> {
  const { input = {}, output = {}, shard } = options;
  const [template, amount] = [withShardNumber(toPath(given), shard), amountOf(options)];
  if (!template.includes(PLACEHOLDER)) throw new TypeError("The template needs {}, which stands for a part's number");
  checkSharing({ shard });
  const clash = shard && whyPartsClash(toPath(given));
  if (clash) throw new TypeError(`With shard, the template ${clash}`);
  checkLevel("level", output.level, compressionOfPath(template));
  const write = await withOutputSyntax(output, template);
  const files = new PartFiles(template, shard);
  const objection = files.objection(options.force ? undefined : "the option force", () =>
    expandFolders([String(from)]),
  );
  if (objection) throw Object.assign(new Error(objection), { code: "EEXIST" });

  const { onWarning, signal } = input;
  const place = { line: 0, column: 0, offset: 0 };
  const target: PartTarget = {
    open: async (number) => openOutput(files.pathOf(number), { level: output.level }, files.prepare(number)),
    onCommit: (number) => files.add(number),
    onSharedLabel:
      onWarning &&
      ((label) => onWarning(new ParseError({ code: "shared-label", reason: describeSharedLabel(label), ...place }))),
  };
  const read = { ...input, shard, blankPrefix: input.blankPrefix ?? "" };
  try {
    await splitInto(target, { amount, write, signal }, (joiner) =>
      readAt(from, read, (document, own, extras) => joiner.read(document, own, extras)).next(),
    );
  } catch (error) {
    // A signal's reason belongs to the caller.
    if (error instanceof Error && error !== signal?.reason)
      Reflect.set(error, "message", `${error.message} (${files.remains})`);
    throw error;
  }
  files.removeOld();
  return files.paths;
}
