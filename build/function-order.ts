// Puts alike functions of a binary near each other, so that it gzips smaller: gzip only finds a repeat within 32 kB.

import binaryen from "assemblyscript/binaryen";

const HEADER_SIZE = 8;
const CUSTOM_SECTION = 0;
const CODE_SECTION = 10;
const FUNCTION_NAMES = 1;

/** Functions are alike if they share runs of this many bytes. */
const RUN_SIZE = 6;
/** A shared run counts for less the further back it is, by a factor of e for so many bytes. */
const REACH = 8000;
/** The compiler puts the most called functions first, where their indices are short. So many of them stay in front. */
const MOST_CALLED = 28;

/** The bodies of a binary's functions, with a character for each byte. */
function bodiesOf(binary: Uint8Array): string[] {
  let at = HEADER_SIZE;
  const number = (): number => {
    const byte = binary[at++] as number;
    return byte < 0x80 ? byte : (byte & 0x7f) + 0x80 * number();
  };
  const sized = (): string => {
    const size = number();
    at += size;
    return Buffer.from(binary.subarray(at - size, at)).toString("latin1");
  };
  while (binary[at++] !== CODE_SECTION) sized();
  number();
  return Array.from({ length: number() }, sized);
}

/** The indices of the bodies, where each is the one most like those just before it. */
function orderByLikeness(bodies: readonly string[]): number[] {
  const runs = bodies.map((body) => [...new Set(Array.from(body, (_, at) => body.slice(at, at + RUN_SIZE)))]);
  const lastSeen = new Map<string, number>();
  const order: number[] = [];
  let position = 0;
  const likeness = (index: number): number => {
    const own = runs[index] as string[];
    return (
      own.reduce((sum, run) => sum + Math.exp(((lastSeen.get(run) ?? -Infinity) - position) / REACH), 0) / own.length
    );
  };
  const indices = [...bodies.keys()];
  for (const left of [indices.slice(0, MOST_CALLED), indices.slice(MOST_CALLED)]) {
    while (left.length > 0) {
      const scores = left.map(likeness);
      const [next] = left.splice(scores.indexOf(Math.max(...scores)), 1) as [number];
      order.push(next);
      position += (bodies[next] as string).length;
      for (const run of runs[next] as string[]) lastSeen.set(run, position);
    }
  }
  return order;
}

/** A section that names each function for its place in `order`. The imported functions come before them all. */
function nameSection(order: readonly number[], imports: number): number[] {
  const number = (value: number): number[] => (value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...number(value >> 7)]);
  const sized = (bytes: Iterable<number>): number[] => [...number([...bytes].length), ...bytes];
  const names = order.flatMap((_, index) => [
    ...number(imports + index),
    ...sized(Buffer.from(`f${String(order.indexOf(index)).padStart(5, "0")}`)),
  ]);
  const functions = [FUNCTION_NAMES, ...sized([...number(order.length), ...names])];
  return [CUSTOM_SECTION, ...sized([...sized(Buffer.from("name")), ...functions])];
}

/** The same binary with its functions in another order. Binaryen can only sort them by name, so they are named first. */
export function reorderFunctions(binary: Uint8Array): Uint8Array {
  const imports = WebAssembly.Module.imports(new WebAssembly.Module(binary.slice())).filter(
    ({ kind }) => kind === "function",
  );
  const names = nameSection(orderByLikeness(bodiesOf(binary)), imports.length);
  const module = binaryen.readBinary(Buffer.concat([binary, Uint8Array.from(names)]));
  try {
    const { BulkMemory, BulkMemoryOpt, MutableGlobals, NontrappingFPToInt, SignExt, SIMD128 } = binaryen.Features;
    module.setFeatures(BulkMemory | BulkMemoryOpt | MutableGlobals | NontrappingFPToInt | SignExt | SIMD128);
    module.runPasses(["reorder-functions-by-name"]);
    if (!module.validate()) throw new Error("Reordering the functions has made the binary invalid");
    return module.emitBinary();
  } finally {
    module.dispose();
  }
}
