// The stage that gives each blank node an IRI made from its label. It keeps no table, so separate runs agree.

import type { BlockStage } from "../read/block-reader.js";
import { companionIn } from "../runtime/companion.js";
import type { Instance } from "../runtime/instance.js";

/** What a worker can be sent. The module comes from the caller, so that only a run which skolemizes loads it. */
export interface SkolemSettings {
  /** The start of each IRI, which must be absolute and need no escapes. */
  readonly prefix: string;
  readonly module: WebAssembly.Module;
}

/** What `assembly/binaries/skolem.ts` lists and documents. */
interface Skolemizing {
  openSkolem(prefix: number, length: number): number;
  skolemizeBlock(skolem: number, start: number, end: number): void;
}

export function skolemStage({ prefix, module }: SkolemSettings): BlockStage {
  let skolem = 0;
  const binaryIn = (instance: Instance): Skolemizing => companionIn(instance, "skolem", module);
  return {
    open(instance, options): typeof options {
      if (skolem !== 0) return options;
      const [length] = instance.send(prefix);
      skolem = binaryIn(instance).openSkolem(instance.core.reserveInbox(length), length);
      return options;
    },
    run(instance): void {
      binaryIn(instance).skolemizeBlock(skolem, instance.core.recordsStart(), instance.core.recordsEnd());
    },
  };
}
