// Words the limits of a model for the user of a command, who raises them by flags.

import { WorkLimitError } from "ridley/model";
import { causeOf } from "../../../io/messages/failure.js";
import { OutOfMemoryError } from "../../../model/internal.js";

/** The error to report in place of `error`. */
export function namingFlags(error: unknown): unknown {
  const cause = causeOf(error);
  if (cause instanceof WorkLimitError) {
    const work = `telling apart blank nodes that look alike takes more than ${cause.limit} steps`;
    return new Error(`${work}: to go on, raise --max-work`, { cause });
  }
  if (!(cause instanceof OutOfMemoryError)) return error;
  const advice = cause.cause ? "split the data" : "raise --max-memory, or split the data";
  return new Error(`out of memory: ${cause.reason}: ${advice}`, { cause });
}
