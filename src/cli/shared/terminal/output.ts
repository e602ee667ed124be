// Text for standard output.

import { standardOutput } from "../../../io/output/output.js";

/** Node's own stream would end in a stack trace if the pipe were closed or the disk full. This throws a `FileError`. */
export function print(text: string): void {
  standardOutput().write(Buffer.from(text));
}
