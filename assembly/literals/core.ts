// What the companion for literals imports from the core.

export declare function reserveInbox(size: f64): usize;
export declare function reserveSide(size: usize): usize;
export declare function recordsStart(): usize;
export declare function recordsEnd(): usize;
export declare function statementCount(): i32;
export declare function cutBlock(end: usize, statements: i32): void;
export declare function reportLiteral(caret: usize, source: usize, outcome: i32): void;
