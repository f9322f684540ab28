import type { Coverage } from '../../../core/collections/cover';
import type { Heat } from '../picture/scenes';

export function coverageHeat({ vertices, edges }: Coverage): Heat {
  const most = vertices.reduce((a, b) => Math.max(a, b), 1);
  return { title: 'subgraphs that hold it', vertices, edges, least: 0, most, format: String };
}
