// What the writer of JSON-LD imports from the core: the handling of relative references.

export declare function reserveInbox(size: f64): usize;
export declare function relativizeIri(length: usize, baseLength: usize, rootLength: usize, isUndeclared: bool): bool;
export declare function measureNeedlessStep(length: usize): usize;
export declare function outputStart(): usize;
export declare function takeOutput(): usize;
