// Additions to the AssemblyScript compiler: inlining by comment tag, saving and loading the globals, and a name.

import { type FunctionDeclaration, Node, NodeKind, type Parser, type Source } from "assemblyscript";
import binaryen from "assemblyscript/binaryen";
import { Transform } from "assemblyscript/transform";

/** Matches `GLOBALS_SIZE` in the core's heap, which keeps this many bytes for them. */
const GLOBALS_SIZE = 2048;
const GLOBAL_SIZE = 8;

/** Linters refuse a decorator on a free function, so such a function asks with an `@inline` tag that ends its TSDoc. */
function inlineTagged(source: Source): void {
  for (const statement of source.statements) {
    if (statement.kind !== NodeKind.FunctionDeclaration) continue;
    const before = source.text.slice(Math.max(0, statement.range.start - 32), statement.range.start);
    if (!/@inline\s+\*\/\s*$/.test(before)) continue;
    const name = Node.createIdentifierExpression("inline", statement.range);
    (statement as FunctionDeclaration).decorators = [Node.createDecorator(name, null, statement.range)];
  }
}

/** Functions that run seldom, or take far longer than a call. The optimiser would copy each into every caller. */
const COLD_FUNCTIONS = [
  "assembly/memory/heap/*",
  "assembly/memory/*.create",
  "assembly/memory/*grow",
  "assembly/memory/term/HeldTerm#*",
  "assembly/iri/parts/Anchor*",
  "assembly/bridge/settings/*",
  "assembly/reader/lexeme/malformed",
  "assembly/reader/position/*",
  "assembly/reader/recovery/*",
  "assembly/reader/report/*",
  "assembly/reader/skipping/*",
  "assembly/reader/joins/*",
  "assembly/reader/excerpts/*",
  "assembly/reader/unbinding/*",
  "assembly/reader/values/may*",
  "assembly/reader/values/bad*",
  "assembly/reader/statement-text/statementIndent",
  "assembly/reader/statements/closeBlock",
  "assembly/reader/followers/directiveState",
  "assembly/reader/followers/expectedAfterObject",
  "assembly/reader/followers/followsStatement",
  "assembly/reader/followers/isAfterSpace",
  "assembly/reader/followers/isBeforeSpace",
  "assembly/reader/followers/isPastObjectLine",
  "assembly/reader/followers/begins*",
  "assembly/reader/statement-text/isAlignedAt",
  "assembly/reader/nodes/refuse",
  "assembly/reader/nesting/enter",
  "assembly/reader/values/begin",
  "assembly/reader/values/finish",
  "assembly/reader/terminals/extendGap",
  "assembly/reader/terminals/readJoint",
  "assembly/reader/terminals/readPunctuation",
  "assembly/reader/directives/*",
  "assembly/reader/extents/*",
  "assembly/reader/window/*",
  "assembly/reader/statements/pop",
  "assembly/reader/statements/push",
  "assembly/memory/bytes/spells",
  "assembly/memory/table/*",
  "assembly/memory/triple/*",
  "assembly/text/names/*",
  "assembly/text/characters/isName*",
  "assembly/writer/directives/*",
  "assembly/writer/style/refuse",
];

function keepApart(module: binaryen.Module): void {
  for (const pattern of COLD_FUNCTIONS) {
    binaryen.setPassArgument("no-inline", pattern);
    module.runPasses(["no-inline"]);
  }
}

type Access = Pick<binaryen.Module["i32"], "load" | "store">;

function accessFor(module: binaryen.Module, type: binaryen.Type): Access {
  if (type === binaryen.i32) return module.i32;
  if (type === binaryen.i64) return module.i64;
  if (type === binaryen.f64) return module.f64;
  throw new Error("A mutable global of the core must be an i32, an i64 or an f64");
}

/**
 * Exports `saveGlobals(address)` and `loadGlobals(address)`. With these, the whole state of a session is in memory,
 * where it can be copied out and back, and the core can use plain variables.
 */
function exportGlobalsAccess(module: binaryen.Module): void {
  const globals = Array.from({ length: module.getNumGlobals() }, (_, index) =>
    binaryen.getGlobalInfo(module.getGlobalByIndex(index)),
  ).filter((global) => global.mutable && !global.name.startsWith("~"));
  if (globals.length * GLOBAL_SIZE > GLOBALS_SIZE) throw new Error("The core has too many globals to save");

  // The same step for each global compresses far better than an offset of its own.
  const address = (index: number): binaryen.ExpressionRef => {
    const last = module.local.get(0, binaryen.i32);
    return index === 0 ? last : module.local.tee(0, module.i32.add(last, module.i32.const(GLOBAL_SIZE)), binaryen.i32);
  };
  const bodies = {
    saveGlobals: globals.map(({ name, type }, index) =>
      accessFor(module, type).store(0, 0, address(index), module.global.get(name, type)),
    ),
    loadGlobals: globals.map(({ name, type }, index) =>
      module.global.set(name, accessFor(module, type).load(0, 0, address(index))),
    ),
  };
  for (const [name, body] of Object.entries(bodies)) {
    module.addFunction(name, binaryen.i32, binaryen.none, [], module.block(null, body));
    module.addFunctionExport(name, name);
  }
}

export function transformFor(name: string): new () => Transform {
  return class extends Transform {
    override afterParse(parser: Parser): void {
      for (const source of parser.sources) if (!source.isLibrary) inlineTagged(source);
    }

    override afterCompile(module: binaryen.Module): void {
      keepApart(module);
      // Only a binary with the core's heap has sessions to move.
      if (module.getExport("heapStart")) exportGlobalsAccess(module);
      // By this, `useModule` tells the binaries apart.
      module.addGlobal("~name", binaryen.i32, false, module.i32.const(0));
      module.addGlobalExport("~name", `ridley:${name}`);
    }
  };
}
