// WebAssembly instances and sessions, and what the host offers, for the other folders. Not public.

export { type BufferClass, nativeBuffer, type Slicer } from "../runtime/buffer.js";
export { companionIn } from "../runtime/companion.js";
export type { SessionExports, Word } from "../runtime/exports.js";
export { newDecoder, nodeModule } from "../runtime/host.js";
export { Instance, instantiate, newMemory, UNIT_SIZE, utf8Decoder, utf8Encoder } from "../runtime/instance.js";
export { coreModule, moduleOf } from "../runtime/module.js";
export { nextTask, Pacer } from "../runtime/pacing.js";
export { loadState, Pool, Session, type Span, saveState, withInstance } from "../runtime/session.js";
