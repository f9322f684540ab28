import { drawDisorder, type Distribution } from '../../core/model/disorder';
import type { Frame } from '../../core/topology/topology';
import { chimeraFrame } from '../../core/topology/chimera';
import type { QuadraticInstance } from '../../core/model/instance';
import { Random } from '../../core/random';
import { latticeFrame } from '../../core/topology/lattice';

/** The paper's class of instances: Range 7, in halves. */
export function range7(size: number, seed = 1): QuadraticInstance {
  return drawDisorder(chimeraFrame({ rows: size, columns: size }), { range: 7, scale: 0.5 }, seed);
}

export function cubic(side: number): Frame {
  return latticeFrame({ kind: 'cubic', rows: side, columns: side, layers: side, periodic: true });
}

export function glass(frame: Frame, range: Distribution['range']): QuadraticInstance {
  return drawDisorder(frame, { range }, 1);
}

/** `edges` of the pairs of `size` spins, each as likely as any other. */
export function randomGraph(size: number, edges = (size * (size - 1)) / 2): Frame {
  const random = new Random(1);
  const [heads, tails] = [new Int32Array(edges), new Int32Array(edges)];
  let [e, pairsLeft] = [0, (size * (size - 1)) / 2];
  for (let head = 0; head < size; head++) {
    for (let tail = head + 1; tail < size; tail++, pairsLeft--) {
      if (random.uniform() * pairsLeft >= edges - e) continue;
      heads[e] = head;
      tails[e++] = tail;
    }
  }
  return {
    labels: Array.from({ length: size }, (_, i) => String(i)),
    heads,
    tails,
    topology: { kind: 'general' },
  };
}
