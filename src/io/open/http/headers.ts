// Reads the values of response headers.

import { isUtf8 } from "node:buffer";
import type { IncomingHttpHeaders } from "node:http";

/** In lower case, without parameters. */
export function mediaTypeOf(headers: IncomingHttpHeaders): string | undefined {
  return headers["content-type"]?.split(";")[0]?.trim().toLowerCase() || undefined;
}

/** The `charset` parameter of the media type. */
export function charsetOf(headers: IncomingHttpHeaders): string | undefined {
  return /;\s*charset\s*=\s*"?([^\s";]+)/i.exec(headers["content-type"] ?? "")?.[1];
}

/** A value that is all digits. */
export function integerOf(value = ""): number | undefined {
  return /^\d+$/.test(value) ? Number(value) : undefined;
}

/** An HTTP-date (RFC 9110 §5.6.7), in seconds since 1970. */
export function dateOf(value = ""): number | undefined {
  // `Date.parse` would take "0" for a year, and the form of `asctime` for local time.
  const time = /\d\d:\d\d:\d\d/.test(value) ? Date.parse(/ \d{4}$/.test(value) ? `${value} GMT` : value) : Number.NaN;
  return Number.isNaN(time) ? undefined : time / 1000;
}

/**
 * A URL reference in a header, which Node has read as Latin-1. Most servers send an IRI as UTF-8. Any other bytes are
 * percent-encoded as they are, as curl does, so that the server gets back what it sent.
 */
export function referenceOf(value: string): string {
  const bytes = Buffer.from(value, "latin1");
  if (isUtf8(bytes)) return bytes.toString();
  return value.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
}
