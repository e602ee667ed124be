// Times variants of one `ridley convert`, each with a flag or two more, beside the plain command.

import { readdirSync, rmSync, statSync } from "node:fs";
import { devNull } from "node:os";
import { join } from "node:path";
import type * as Ridley from "ridley";
import type { Quad } from "ridley";
import { type Digest, Digester } from "../data/digest.js";
import { BASE_IRI } from "../data/syntax.js";
import type { Side } from "./comparison.js";
import { run } from "./process.js";
import { loadRidley, ridleyCommand } from "./product.js";
import type { Context } from "./section.js";

/** What is timed, and a small file of the same kind on which each side is first checked. */
export interface Source {
  input: Side["input"] & { path: string };
  probe: { path: string };
}

export interface Variant {
  name: string;
  flags(path: string): string[];
  /** The syntax that it writes, if not N-Quads. */
  to?: string;
  /** Given if it writes to a path, which is then the last word of its flags: that file's extension, or "" for a folder. */
  output?: string;
  /** What reading its output back needs, such as the prefixes that it left out. */
  readBack?: string[];
  /** Takes out of a statement what the variant changes on purpose. Both its output and the plain one go through this. */
  mask?: Mask;
  /** The same text in another form, which it reads instead. */
  source?: Source;
}

export type Mask = (quad: Quad, factory: typeof Ridley.factory) => Quad;

/** A variant that is named by its flags. */
export function flagged(flags: string[], more: Partial<Variant> = {}): Variant {
  return { name: flags.join(" "), flags: () => flags, ...more };
}

async function digestLines(text: string, mask: Mask | undefined): Promise<Digest> {
  const { parse, factory } = await loadRidley();
  const digester = new Digester();
  for (const quad of parse(text, { format: "nquads" })) digester.add(mask?.(quad, factory) ?? quad);
  return digester.finish();
}

async function linesOf(path: string, flags: string[] = []): Promise<string> {
  return (await run(ridleyCommand("convert", ["-B", BASE_IRI, ...flags, path]))).stdout;
}

/** Each side's output must read back as the statements of the plain command. */
export async function variantSides(
  variants: Variant[],
  source: Source,
  runs: number,
  { workspace }: Context,
): Promise<Side[]> {
  const plain = await linesOf(source.probe.path);
  const unmasked = await digestLines(plain, undefined);
  return variants.map(({ name, flags, to = "nquads", output, readBack = [], mask, source: own = source }) => {
    const target = workspace.reserve(output ?? ".out");
    const remove = (): void => rmSync(target, { recursive: true, force: true });
    const convert = (path: string, stdout: string): ReturnType<typeof run> => {
      const words = ["-B", BASE_IRI, "-O", to, ...flags(path), ...(output === undefined ? [] : [target]), path];
      return run(ridleyCommand("convert", words), { stdout: output === undefined ? stdout : devNull });
    };
    const readOutput = async (): Promise<string> => {
      await convert(own.probe.path, target);
      const written = statSync(target).isDirectory() ? join(target, readdirSync(target)[0] ?? "") : target;
      return linesOf(written, ["-I", to, ...readBack]);
    };
    return {
      name,
      role: "ridley",
      runs,
      // The size is that of the plain text, so that the ratio of two rates is that of the times.
      input: source.input,
      check: async () => ({
        actual: await digestLines(await readOutput().finally(remove), mask),
        expected: mask ? await digestLines(plain, mask) : unmasked,
      }),
      time: () => convert(own.input.path, devNull).finally(remove),
    };
  });
}
