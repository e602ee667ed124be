// What `ridley lv2 info` prints: the facts of a plugin, as JSON or laid out as lv2info does.

import type { Plugin } from "../../../lv2/world/plugin.js";
import type { Port } from "../../../lv2/world/ports.js";

/** lilv's tools print this for a name that is missing. */
export const NO_NAME = "(null)";

const PLUGIN_COLUMN = 19;
const PORT_COLUMN = 13;
const UI_COLUMN = 8;
const PRESET_INDENT = " ".repeat(9);

/** Escapes what would end a line, or be obeyed by a terminal. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Zl}\p{Zp}]/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`,
  );
}

/** Every key is always there, with `null` for what is not known. */
export function pluginJson(plugin: Plugin): string {
  const { uri, name, version, author, bundle, binary, uis, dataUris, requiredFeatures, optionalFeatures } = plugin;
  const facts = {
    uri,
    name,
    class: plugin.class,
    version,
    author,
    latencyPort: plugin.latencyPort?.index,
    bundle,
    binary,
    uis,
    dataUris,
    requiredFeatures,
    optionalFeatures,
    extensionData: plugin.extensionData,
    presets: plugin.presets,
    ports: plugin.ports.map(({ node: _node, ...port }) => port),
  };
  return `${JSON.stringify(facts, (_key, value: unknown) => value ?? null, 2)}\n`;
}

/** As C prints a float with `%f`, which rounds a tie to the even digit. */
function fixed(value: number | undefined): string | undefined {
  if (value === undefined) return undefined;
  const float = Math.fround(value);
  if (float < 0 || Object.is(float, -0)) return `-${fixed(-float)}`;
  if (float === Infinity) return "inf";
  // From 1e21, `toFixed` gives an exponent.
  if (Number.isInteger(float)) return `${BigInt(float)}.000000`;
  const millionths = float * 1e6;
  return (millionths % 1 === 0.5 ? (2 * Math.round(millionths / 2)) / 1e6 : float).toFixed(6);
}

/** Makes the lines of fields whose values start at one column. A field with no value has none. */
function fields(
  indent: string,
  column: number,
  values: Record<string, string | readonly string[] | undefined>,
): string[] {
  return Object.entries(values).flatMap(([label, value]) =>
    [value ?? []]
      .flat()
      .map((each, index) => indent + (index === 0 ? `${label}:` : "").padEnd(column) + printable(each)),
  );
}

function portLines(port: Port): string[] {
  const portFields = (values: Parameters<typeof fields>[2]): string[] => fields("\t\t", PORT_COLUMN, values);
  const range = port.kind === "control" ? port.range : undefined;
  const events = port.kind === "event" ? port.supports.map((iri) => `\t\t\t${printable(iri)}`) : [];
  const points = port.scalePoints.map(({ value, label }) => `\t\t\t${value} = "${printable(label)}"`);
  return [
    "",
    `\tPort ${port.index}:`,
    ...portFields({ Type: port.classes }),
    ...(events.length > 0 ? ["\t\tSupported events:", ...events] : []),
    ...(points.length > 0 ? ["\t\tScale Points:", ...points, ""] : []),
    ...portFields({
      Symbol: port.symbol,
      Name: port.name ?? NO_NAME,
      Group: port.group,
      Designation: port.designation,
      Minimum: fixed(range?.minimum),
      Maximum: fixed(range?.maximum),
      Default: fixed(range?.default),
      Properties: port.properties,
    }),
  ];
}

export function pluginText(plugin: Plugin): string {
  const { author, latencyPort, uis } = plugin;
  const lines = [
    printable(plugin.uri),
    "",
    ...fields("\t", PLUGIN_COLUMN, {
      Name: plugin.name,
      Class: plugin.class.label,
      Author: author?.name,
      "Author Email": author?.email,
      "Author Homepage": author?.homepage,
      "Has latency": latencyPort ? `yes, reported by port ${latencyPort.index}` : "no",
      Bundle: plugin.bundle,
      Binary: plugin.binary,
    }),
    ...(uis.length > 0 ? ["\tUIs:"] : []),
    ...uis.flatMap(({ uri, classes, binary, bundle }) => [
      `\t\t${printable(uri)}`,
      ...classes.flatMap((iri) => fields("\t\t\t", UI_COLUMN, { Class: iri })),
      ...fields("\t\t\t", UI_COLUMN, { Binary: binary, Bundle: bundle }),
    ]),
    ...fields("\t", PLUGIN_COLUMN, {
      "Data URIs": plugin.dataUris,
      "Required Features": plugin.requiredFeatures,
      "Optional Features": plugin.optionalFeatures,
      "Extension Data": plugin.extensionData,
    }),
    "\tPresets: ",
    ...plugin.presets.map(({ uri, label }) => `\t${PRESET_INDENT}${printable(label ?? uri)}`),
    ...plugin.ports.flatMap(portLines),
  ];
  return `${lines.join("\n")}\n`;
}
