import { drawDisorder, type Distribution } from '../model/disorder';
import type { Frame } from '../topology/topology';
import type { TableInstance } from '../model/instance';

/**
 * A Potts glass, E = sum J_ij [S_i = S_j] + sum h_i(S_i). Each J and, if there are fields, each h_i(S) is
 * drawn from the distribution. As in the `ising` convention, a negative J is ferromagnetic.
 */
export function drawPotts(
  frame: Frame,
  states: number,
  distribution: Distribution,
  seed: number,
): TableInstance {
  // A frame with a variable for each state of each spin draws all that is needed.
  const labels = Array<string>(frame.labels.length * states).fill('');
  const { weights, linear } = drawDisorder({ ...frame, labels }, distribution, seed);
  const fields = frame.labels.map((_, i) => linear.slice(i * states, (i + 1) * states));
  const tables = Array.from(weights, (weight) => {
    const table = new Float64Array(states * states);
    for (let s = 0; s < states; s++) table[s * states + s] = weight;
    return table;
  });
  return { ...frame, kind: 'table', fields, tables, offset: 0 };
}
