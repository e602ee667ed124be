// What the tables import from the core. Its writer is open for N-Triples, with the prefixes that shorten IRIs.

export declare function reserveInbox(size: f64): usize;
export declare function qualifyIri(length: usize): bool;
export declare function printTerm(kind: i32, suffixType: i32, length: usize, suffixLength: usize): void;
export declare function outputStart(): usize;
export declare function takeOutput(): usize;
