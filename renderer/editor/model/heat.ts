import type { Coverage } from '../../../core/collections/cover';
import type { Heat } from '../picture/scenes';

export function changesHeat(vertices: Float64Array): Heat {
  const least = vertices.reduce((a, b) => Math.min(a, b), Infinity);
  const most = vertices.reduce((a, b) => Math.max(a, b), 0);
  return { title: 'changes, over the mean', vertices, least, most, format: (value) => value.toFixed(2) };
}

export function coverageHeat({ vertices, edges }: Coverage): Heat {
  const most = vertices.reduce((a, b) => Math.max(a, b), 1);
  return { title: 'subgraphs that hold it', vertices, edges, least: 0, most, format: String };
}
