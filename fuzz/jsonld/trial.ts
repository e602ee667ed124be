// Puts one JSON-LD input through every check.

import { isUtf8 } from "node:buffer";
import type { ReadOptions, WriteOptions } from "ridley";
import { jsonLd } from "ridley/jsonld";
import { asJsonLdJsReads, readWithJsonLdJs } from "../../test/jsonld/reference.js";
import { isomorphic, listStatements } from "../../test/support/isomorphism.js";
import { checkChunking, checkConversion, checkLax, fail } from "../invariants.js";
import type { Random } from "../random.js";
import { cut, type Reading, read } from "../reading.js";
import { explainDifference } from "./differences.js";
import { mutateJsonLd } from "./mutation.js";

const BASE = "http://example.org/base/of/document";
const JSON_LD = { format: "jsonld", syntaxes: [jsonLd] };

export interface JsonLdTrial {
  readonly document: Buffer;
  readonly input: ReadOptions;
  readonly sizes: readonly number[];
  readonly output: WriteOptions;
}

export function chooseJsonLdTrial(seeds: readonly string[], random: Random): JsonLdTrial {
  const small = { depth: 1 + random.below(8), tokenSize: 1 + random.below(400) };
  const input: ReadOptions = {
    ...JSON_LD,
    baseIRI: random.oneIn(8) ? undefined : BASE,
    lax: random.oneIn(2),
    positions: random.oneIn(3),
    limits: { ...(random.oneIn(8) && small), lookahead: random.oneIn(3) ? random.below(300) : undefined },
  };
  const sizes = Array.from({ length: 1 + random.below(4) }, () => 1 + random.below(random.pick([4, 32, 128])));
  const output = random.oneIn(2)
    ? { ...JSON_LD, ascii: random.oneIn(4), baseIRI: random.oneIn(4) ? BASE : undefined }
    : {};
  return { document: mutateJsonLd(seeds, random), input, sizes, output };
}

/** Lax reading of JSON-LD stops at some damage, and treats a space in an IRI and a second `@id` as faults. */
function isOwnRule(lax: Reading, strict: Reading): boolean {
  if (strict.error) return /discard the statements|merge conflict|input is empty/.test(lax.error?.message ?? "");
  return lax.warnings.some(({ message }) => /as %20|expected one @id/.test(message));
}

/** Throws at a fault, and otherwise returns the whole document as strict reading with no small limits gives it. */
export async function checkJsonLd({ document, input, sizes, output }: JsonLdTrial): Promise<Reading> {
  const reading = checkChunking(document, input, sizes);
  const strict = read([document], { ...input, lax: false });
  if (input.lax && !isOwnRule(reading, strict)) checkLax(reading, strict);
  const plain = read([document], { ...JSON_LD, baseIRI: input.baseIRI });
  if (!strict.error && (plain.error || !isomorphic(plain.quads, strict.quads)))
    fail("limits change the dataset", plain.error);
  await checkConversion(cut(document, sizes.length > 2 ? sizes : []), input, output, reading);
  return plain;
}

function isJson(document: Buffer): boolean {
  try {
    return isUtf8(document) && JSON.parse(document.toString()) !== undefined;
  } catch {
    return false;
  }
}

/** Throws at a fault. Otherwise returns how the verdict on the document compares with that of jsonld.js. */
export async function runJsonLdTrial(trial: JsonLdTrial): Promise<string> {
  const ours = await checkJsonLd(trial);
  const text = trial.document.toString();
  if (!isJson(trial.document)) {
    if (ours.error) return "not JSON, and refused";
    return /[\]}]\s*[[{]/.test(text) ? "several documents" : fail("what is not JSON is accepted");
  }
  if (!trial.input.baseIRI) return "no base, and not compared";
  const theirs = await readWithJsonLdJs(text, BASE).catch((error: Error) => error);
  const isRefused = theirs instanceof Error;
  if (isRefused && ours.error) return "both refuse";
  if (!isRefused && !ours.error && isomorphic(asJsonLdJsReads(ours.quads), asJsonLdJsReads(theirs)))
    return "both accept, with the same dataset";
  const known = explainDifference(text, ours, theirs);
  if (known) return `${known}`;
  if (isRefused) return fail(`only jsonld.js refuses: ${theirs.message.slice(0, 70)}`);
  if (ours.error) return fail(`only jsonld.js accepts: ${ours.error.reason.split(":")[0]}`, ours.error.message);
  const [left, right] = [listStatements(theirs), listStatements(ours.quads)];
  const only = (some: string[], others: string[]): string[] => some.filter((line) => !others.includes(line));
  return fail("jsonld.js reads another dataset", ...only(left, right), "We read", ...only(right, left));
}
