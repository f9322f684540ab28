import { graphOfEdges } from '../graph/graph';
import { fullBox, WIDEST_IN_SPINS, type BoardTraits } from './family';

/** Any other graph has no cells and no symmetries. Its board is one row of its spins, in their order. */
export const GENERAL: BoardTraits = {
  ...fullBox(1),
  title: 'Any graph',
  noun: 'general graph',
  unit: 'spins',
  widest: WIDEST_IN_SPINS,
  sides: 0,
  canBePeriodic: false,
  marks: '.+',
  turns: [{ axes: [0, 1, 2] }],
  geometry: { radius: 0.17, edgeWidth: 0.1, centre: () => [0.5, 0.5] },
  editor: { tile: [1, 1, 1], usual: 1, sample: 1, longest: 1, checked: [] },
  graphOf: ({ columns, network }) => graphOfEdges(columns, network?.heads ?? [], network?.tails ?? []),
  boardName: ({ network }) => (network?.name ? `the graph of ${network.name}` : 'this graph'),
  vertexName: ({ network }, vertex) => `spin ${network?.labels[vertex] ?? vertex}`,
};
