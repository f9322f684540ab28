/** Has a subgraph planned at its first use, and returns the plan's address. */
export declare function planSubgraph(subgraph: i32): usize;
