// Decides from the environment which proxy a URL goes through, by curl's rules.
//
// The package `proxy-from-env` does not serve: it knows no subnets, does not take `example.org` to cover its
// subdomains, and speaks TLS to a proxy that is given with no scheme.

import { BlockList, isIP } from "node:net";

/** A connection to an unspecified address reaches this machine too. */
const LOOPBACK = ["localhost", "127.0.0.0/8", "::1", "0.0.0.0", "::"];

function isInSubnet(host: string, subnet: string): boolean {
  const [, address = "", bits] = /^([^/]*)(?:\/(\d+))?$/.exec(subnet) ?? [];
  const familyOf = (text: string): "ipv4" | "ipv6" => (isIP(text) === 4 ? "ipv4" : "ipv6");
  const width = isIP(address) === 4 ? 32 : 128;
  if (!isIP(address) || Number(bits) > width) return false;
  const list = new BlockList();
  list.addSubnet(address, Number(bits ?? width), familyOf(address));
  return list.check(host, familyOf(host));
}

/** The host of a URL as a resolver takes it: an IPv6 address has no brackets. */
export function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, "");
}

/** Whether an entry of `NO_PROXY` covers a URL: `*`, a domain, an address or a subnet, with or without a port. */
function covers(entry: string, url: URL): boolean {
  const [, bracketed, plain, port] = /^(?:\[(.*)\]|([^:]*))(?::(\d+))?$/.exec(entry) ?? [];
  const name = bracketed ?? plain ?? entry;
  if (port !== undefined && port !== (url.port || (url.protocol === "https:" ? "443" : "80"))) return false;
  const host = hostOf(url).replace(/\.$/, "");
  if (name === "*") return true;
  return isIP(host) ? isInSubnet(host, name) : `.${host}`.endsWith(`.${name.replace(/^\*?\.|\.$/g, "")}`);
}

/** The proxy for a URL, if it has one. Throws if that proxy cannot be used. */
export function proxyFor(url: URL, environment: NodeJS.ProcessEnv = process.env): URL | undefined {
  const firstSet = (...names: string[]): string | undefined =>
    names.flatMap((name) => [name, name.toUpperCase()]).find((name) => environment[name]?.trim());
  const variable = firstSet(`${url.protocol.slice(0, -1)}_proxy`, "all_proxy");
  if (variable === undefined) return undefined;
  const exceptions = environment[firstSet("no_proxy") ?? ""]?.toLowerCase().match(/[^\s,]+/g) ?? [];
  if ([...LOOPBACK, ...exceptions].some((entry) => covers(entry, url))) return undefined;
  const value = (environment[variable] as string).trim();
  const proxy = value.includes("://") ? value : `http://${value}`;
  if (/^https?:/i.test(proxy) && URL.canParse(proxy)) return new URL(proxy);
  // The value is not shown, as it may hold a password.
  throw new Error(`${variable} is not the URL of an http: or https: proxy (change it, or add the host to NO_PROXY)`);
}
