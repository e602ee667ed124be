// Passwords and other secrets: how they are sent, and how they are kept from other servers and from messages.

import type { Header, HttpSettings } from "./settings.js";

/** Any other header of the user's may hold a secret. */
const PUBLIC_HEADERS = ["accept", "accept-language", "user-agent"];

/** An IRI as it can be shown or stored: without the `user:password@` that an HTTP URL may have. */
export function withoutUserInfo(iri: string): string {
  return iri.replace(/^(https?:\/\/)[^/?#]*@/i, "$1");
}

/** The header of basic authentication, for `user:password`. */
export function basicAuthorization(credentials: string | Uint8Array): Header {
  return ["authorization", `Basic ${Buffer.from(credentials).toString("base64")}`];
}

/** The settings, with the `user:password@` of a URL as their authorization. */
export function withUserInfo(settings: HttpSettings, { username, password }: URL): HttpSettings {
  if (!username && !password) return settings;
  const bytes = `${username}:${password}`.replace(/%([\da-f]{2})/gi, (_, hex) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  const others = (settings.headers ?? []).filter(([name]) => name.toLowerCase() !== "authorization");
  return { ...settings, headers: [...others, basicAuthorization(Buffer.from(bytes, "latin1"))] };
}

/** The settings for a server that the user did not name. */
export function withoutCredentials(settings: HttpSettings): HttpSettings {
  const headers = settings.headers?.filter(([name]) => PUBLIC_HEADERS.includes(name.toLowerCase()));
  return { ...settings, headers, identity: undefined };
}
