// The namespaces of the vocabularies that LV2 data uses.

export const ATOM = "http://lv2plug.in/ns/ext/atom#";
export const DOAP = "http://usefulinc.com/ns/doap#";
export const EVENT = "http://lv2plug.in/ns/ext/event#";
export const FOAF = "http://xmlns.com/foaf/0.1/";
export const LV2 = "http://lv2plug.in/ns/lv2core#";
export const MIDI = "http://lv2plug.in/ns/ext/midi#";
export const OWL = "http://www.w3.org/2002/07/owl#";
export const PORT_GROUPS = "http://lv2plug.in/ns/ext/port-groups#";
export const PRESETS = "http://lv2plug.in/ns/ext/presets#";
export const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
export const RDFS = "http://www.w3.org/2000/01/rdf-schema#";
export const UI = "http://lv2plug.in/ns/extensions/ui#";
export const UNITS = "http://lv2plug.in/ns/extensions/units#";
export const XSD = "http://www.w3.org/2001/XMLSchema#";
