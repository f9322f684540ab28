/** Descends by a collection's updates, in the sampler kernels, from a `Start`. Returns the energy. */
export declare function descendByCollection(start: i32): f64;

/** What that descent cost. */
export declare function descentEffort(): f64;
