// Tells a success from a failure (RFC 9110 §15), and words the failure.

import { decoded } from "./codings.js";
import type { HttpError } from "./error.js";
import type { Exchange } from "./exchange.js";
import { mediaTypeOf } from "./headers.js";

export const ACCEPTED = 202;
export const PARTIAL_CONTENT = 206;
const LONGEST_EXPLANATION = 300;
/** An explanation is not worth a longer wait. */
const EXPLANATION_MILLISECONDS = 1000;

/** Why a status of 2xx does not give what a `GET` asked for, if it does not. */
function shortcomingOf({ method, status, sentHeaders }: Exchange): string | undefined {
  if (method !== "GET") return undefined;
  if (status === ACCEPTED) return "the document is not ready, so try again later";
  return status === PARTIAL_CONTENT && !sentHeaders.range ? "the server sent only a part of the document" : undefined;
}

/** Whether the response gives what was asked for. */
export function isSuccess(exchange: Exchange): boolean {
  return exchange.status >= 200 && exchange.status < 300 && !shortcomingOf(exchange);
}

/** The start of a body of plain text, on one line. */
async function explanationOf(exchange: Exchange): Promise<string> {
  if (mediaTypeOf(exchange.message.headers) !== "text/plain" || exchange.status === PARTIAL_CONTENT) return "";
  const timer = setTimeout(exchange.close, EXPLANATION_MILLISECONDS);
  const decoder = new TextDecoder();
  let text = "";
  try {
    for await (const piece of decoded(exchange, exchange.body())) {
      text += decoder.decode(piece, { stream: true });
      if (text.length > LONGEST_EXPLANATION) break;
    }
  } catch {
    // The status is the failure, whatever befalls its explanation.
  }
  clearTimeout(timer);
  const line = text.slice(0, LONGEST_EXPLANATION).replace(/\s+/g, " ").trim();
  if (line === exchange.message.statusMessage) return "";
  return text.length > LONGEST_EXPLANATION ? `${line}…` : line;
}

/** The error for a response that is no success, which it closes. `remark` follows the status. */
export async function statusFailure(exchange: Exchange, remark = shortcomingOf(exchange)): Promise<HttpError> {
  const explanation = await explanationOf(exchange);
  const reason = exchange.statusText + (remark ? ` (${remark})` : "") + (explanation && `: ${explanation}`);
  return exchange.failure(reason, exchange.status);
}
