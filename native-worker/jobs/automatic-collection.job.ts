import { Decomposition } from '../../core/graph/decomposition';
import { eliminate, type Elimination } from '../../core/graph/elimination';
import { embed } from '../../core/graph/embedding';
import type { Graph } from '../../core/graph/graph';
import { automaticCollectionJob } from '../../core/jobs/automatic-collection';
import { handle } from '../../core/jobs/job';
import type { Subgraph } from '../../core/collections/cover';
import { programFor } from '../planner/planner';

/** The order in which a subgraph was grown can be narrower than any that a search finds. */
function eliminationOf(graph: Graph, subgraph: Subgraph & { order?: readonly number[] }): Elimination {
  const found = eliminate(graph, subgraph.vertices);
  const { order } = subgraph;
  if (!order || found.exact) return found;
  return { order, width: new Decomposition(graph, order).width, exact: false };
}

export default handle(automaticCollectionJob, ({ instance, width }) => {
  const { graph, cover } = programFor(instance, width);
  const subgraphs = cover.subgraphs.map((subgraph) => eliminationOf(graph, subgraph));
  const result = { graph, labels: instance.labels, cells: embed(graph), subgraphs };
  return { advance: () => true, progress: () => null, result: () => result };
});
