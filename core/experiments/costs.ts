/** Whether one cost is below another by more than rounding error. */
export function isLower(cost: number, than: number): boolean {
  return cost < than - 1e-11 * Math.abs(cost) - 1e-300;
}

/** The same for two energies of a record's instance, which may be maximised. */
export function isBetter(energy: number, than: number, { maximised }: { maximised?: true }): boolean {
  return maximised ? isLower(-energy, -than) : isLower(energy, than);
}
