// What the statistics of a dataset are.

/** In the order in which the binary has them, as are the lists. */
export const DISTINCT_NAMES = ["distinctSubjects", "distinctObjects"] as const;
export const LIST_NAMES = ["predicates", "classes", "languages", "datatypes", "graphs"] as const;

export type DistinctName = (typeof DISTINCT_NAMES)[number];
export type ListName = (typeof LIST_NAMES)[number];

/** The number of statements for each IRI or tag, the highest first. */
export type Counts = Record<string, number>;

/** What a dataset holds. It is plain data, which JSON can hold and a worker can be sent. */
export interface Statistics {
  /** A statement that is repeated counts each time, here and in the lists. */
  statements: number;
  distinctSubjects: number;
  /** Literals and triple terms included. */
  distinctObjects: number;
  predicates: Counts;
  /** The IRIs that are objects of `rdf:type`. */
  classes: Counts;
  /** In lower case, and without any direction. */
  languages: Counts;
  /** A plain string counts as `xsd:string`, and a tagged one as `rdf:langString` or `rdf:dirLangString`. */
  datatypes: Counts;
  /** The default graph is `""`, and a blank node is `_:` and its label. */
  graphs: Counts;
  /** The numbers that are estimates, as they are over 250,000. Nine in ten are within 1%. */
  estimated: DistinctName[];
  /** The lists that were too long to keep. They lack their rarest entries, and their counts may be too low. */
  cut: ListName[];
}
