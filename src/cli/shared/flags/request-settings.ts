// Turns the flags of requests into the settings that they stand for.

import { validateHeaderName, validateHeaderValue } from "node:http";
import { createSecureContext } from "node:tls";
import { UsageError } from "../../../io/messages/failure.js";
import { basicAuthorization } from "../../../io/open/http/credentials.js";
import type { Header, HttpSettings } from "../../../io/open/http/settings.js";
import { readBytes } from "../../../io/output/small-files.js";
import type { RequestFlags } from "./request-flags.js";

function headersOf({ header = [], user }: RequestFlags): Header[] {
  const headers = header.map((line): Header => {
    const [, name = "", value = ""] = /^([^:]*):(.*)$/s.exec(line) ?? [];
    // Node writes each character of a header as one byte.
    const bytes = Buffer.from(value.trim()).toString("latin1");
    try {
      validateHeaderName(name);
      validateHeaderValue(name, bytes);
    } catch {
      throw new UsageError(
        `a header must be one line, as 'Name: value'${name && `, and ${JSON.stringify(name)} is not`}`,
      );
    }
    return [name.toLowerCase(), bytes];
  });
  return user === undefined ? headers : [...headers, basicAuthorization(user.includes(":") ? user : `${user}:`)];
}

function identityOf({ cert, key }: RequestFlags): HttpSettings["identity"] {
  if (cert === undefined) {
    if (key !== undefined) throw new UsageError("--key needs --cert");
    return undefined;
  }
  const [, path = cert, passphrase] = /^((?:[a-z]:\\)?[^:]*)(?::(.*))?$/is.exec(cert) ?? [];
  const pems = { cert: readBytes(path), key: readBytes(key ?? path) };
  if (!pems.cert.includes("CERTIFICATE-----")) throw new Error(`${path} holds no certificate in PEM form`);
  if (!pems.key.includes("PRIVATE KEY-----")) throw new Error(`${key ?? path} holds no private key in PEM form`);
  const identity = passphrase === undefined ? pems : { ...pems, passphrase };
  try {
    createSecureContext(identity);
  } catch (error) {
    const { reason, message } = error as Error & { reason?: string };
    const hint = pems.key.includes("ENCRYPTED") ? " (give the key's password as FILE:PASSWORD)" : "";
    throw new Error(`cannot use the certificate ${path}: ${reason ?? message}${hint}`);
  }
  return identity;
}

/** What some flags ask for, with the `stored` ones where they say nothing. It reads the files that they name. */
export function httpSettingsOf(given: RequestFlags, stored: RequestFlags = {}): HttpSettings {
  const flags = { ...stored, ...given };
  const own = headersOf(given);
  return {
    headers: [...headersOf(stored).filter(([name]) => !own.some(([other]) => other === name)), ...own],
    identity: identityOf(given.cert === undefined ? flags : given),
    ca: flags.cacert === undefined ? undefined : readBytes(flags.cacert),
    insecure: flags.insecure,
    timeout: flags.timeout,
    maxTime: flags.maxTime,
  };
}
