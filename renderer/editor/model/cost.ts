import { traitsOf, type BoardKind } from '../../../core/collections/board';
import { durationText } from '../../../core/digits';
import type { Elimination } from '../../../core/graph/elimination';
import type { Graph } from '../../../core/graph/graph';
import { estimatedUpdateSeconds } from '../../../core/graph/update-cost';

/** The estimate knows nothing of this machine, and so has earned one digit. */
export function costText(graph: Graph, elimination: Elimination, kind: BoardKind): string {
  if (elimination.order.length === 0) return 'no time';
  const { widest, unit } = traitsOf(kind);
  if (elimination.width > widest) return 'too wide to run';
  const seconds = estimatedUpdateSeconds(graph, elimination, unit);
  return `about ${durationText(Number(seconds.toPrecision(1)))}`;
}
