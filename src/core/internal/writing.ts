// Conversions, printers and the encoder, for the other folders. Not public.

export { Conversion } from "../write/conversion.js";
export { Encoder, type SpelledLiteral } from "../write/encoder.js";
export { EventWriter } from "../write/event-writer.js";
export type { WriteExtras } from "../write/options.js";
export { type Drain, openPrinter, type Printer, type PrinterPlugin, printEncoded } from "../write/printer.js";
