// Gathers what is said of a plugin's ports.

import type { Term } from "ridley";
import { ATOM, EVENT, LV2, PORT_GROUPS, RDF, RDFS } from "../namespaces.js";
import { irisIn, numberIn, type Store, textIn } from "./store.js";

/** A value of a port that has a name. */
export interface ScalePoint {
  readonly value: number;
  readonly label: string;
}

/** An input or output of a plugin. */
export interface Port {
  /** Its place among the plugin's ports, from 0. */
  readonly index: number;
  /** The name by which presets and hosts refer to it. */
  readonly symbol: string;
  readonly name: string | undefined;
  /** What it carries. For `"other"`, see `classes`. */
  readonly kind: "audio" | "control" | "cv" | "atom" | "event" | "other";
  readonly direction: "input" | "output" | undefined;
  /** The IRIs of all its types. */
  readonly classes: readonly string[];
  readonly range: {
    readonly minimum: number | undefined;
    readonly maximum: number | undefined;
    readonly default: number | undefined;
  };
  /** In order of value. */
  readonly scalePoints: readonly ScalePoint[];
  /** IRIs such as that of `lv2:toggled`. */
  readonly properties: readonly string[];
  /** The IRIs of the types of event that it takes or gives. */
  readonly supports: readonly string[];
  /** The IRI of its port group. */
  readonly group: string | undefined;
  /** The IRI of its role, such as `lv2:latency`. */
  readonly designation: string | undefined;
  /** Its node, for asking the world more. */
  readonly node: Term;
}

const KINDS: readonly [Port["kind"], string][] = [
  ["audio", `${LV2}AudioPort`],
  ["control", `${LV2}ControlPort`],
  ["cv", `${LV2}CVPort`],
  ["atom", `${ATOM}AtomPort`],
  ["event", `${EVENT}EventPort`],
];

function readScalePoints(store: Store, nodes: Term[]): ScalePoint[] {
  const points = nodes.flatMap((node) => {
    const value = numberIn(store.nodes(node, `${RDF}value`));
    const label = textIn(store.nodes(node, `${RDFS}label`));
    return value === undefined || label === undefined ? [] : [{ value, label }];
  });
  return points.sort((first, second) => first.value - second.value);
}

/** A port, or what is wrong with it. */
function readPort(store: Store, node: Term): Port | string {
  const statements = store.match(node);
  const values = (iri: string): Term[] =>
    store.choose(statements.filter(({ predicate }) => predicate.value === iri).map(({ object }) => object as Term));
  const index = numberIn(values(`${LV2}index`));
  const symbol = textIn(values(`${LV2}symbol`));
  if (!symbol || !/^[_a-z]\w*$/i.test(symbol)) return `port ${index ?? "with no index"} has no valid lv2:symbol`;
  if (index === undefined || index >>> 0 !== index) return `port "${symbol}" has no valid lv2:index`;
  const classes = irisIn(values(`${RDF}type`));
  return {
    index,
    symbol,
    name: textIn(values(`${LV2}name`)),
    kind: KINDS.find(([, iri]) => classes.includes(iri))?.[0] ?? "other",
    direction: classes.includes(`${LV2}InputPort`)
      ? "input"
      : classes.includes(`${LV2}OutputPort`)
        ? "output"
        : undefined,
    classes,
    range: {
      minimum: numberIn(values(`${LV2}minimum`)),
      maximum: numberIn(values(`${LV2}maximum`)),
      default: numberIn(values(`${LV2}default`)),
    },
    scalePoints: readScalePoints(store, values(`${LV2}scalePoint`)),
    properties: irisIn(values(`${LV2}portProperty`)),
    supports: irisIn([...values(`${ATOM}supports`), ...values(`${EVENT}supportsEvent`)]),
    group: irisIn(values(`${PORT_GROUPS}group`))[0],
    designation: irisIn(values(`${LV2}designation`))[0],
    node,
  };
}

/** The valid ports in order of index, and what is wrong with the rest or with their numbering. */
export function readPorts(store: Store, nodes: Term[]): { ports: Port[]; faults: string[] } {
  const results = nodes.map((node) => readPort(store, node));
  const ports = results
    .filter((result) => typeof result !== "string")
    .sort((first, second) => first.index - second.index);
  const faults = results.filter((result) => typeof result === "string");
  const stray = ports.findIndex(({ index }, place) => index !== place);
  if (stray >= 0 && faults.length === 0) {
    const { index } = ports[stray] as Port;
    faults.push(index < stray ? `two ports have the index ${index}` : `no port has the index ${stray}`);
  }
  return { ports, faults };
}
