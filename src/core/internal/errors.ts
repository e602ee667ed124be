// Faults, their messages, and the quoting of text in messages, for the other folders. Not public.

export { type Fault, readCaret, type Wording } from "../errors/fault.js";
export { describeFault, errorFor, faultsOfErrors, wordedFault } from "../errors/messages.js";
export { choices, quote, visible } from "../errors/quoting.js";
