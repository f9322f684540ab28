/** Descends by a collection's updates, in the sampler kernels, from a `Start`. Returns the effort. */
export declare function descendByCollection(start: i32): f64;
