// The exports of the core that companions call. The build finds them by the name of this file.

export declare function reserveInbox(size: f64): usize;
export declare function qualifyIri(length: usize): bool;
export declare function relativizeIri(length: usize, baseLength: usize, rootLength: usize, isUndeclared: bool): bool;
export declare function measureNeedlessStep(length: usize): usize;
export declare function printTerm(kind: i32, suffixType: i32, length: usize, suffixLength: usize): void;
export declare function outputStart(): usize;
export declare function takeOutput(): usize;
