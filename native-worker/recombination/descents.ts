import type { Collection } from '../../core/collections/collection';
import type { Instance } from '../../core/model/instance';
import { Machine } from '../engine/machine';
import type { KernelMemory } from '../kernels/kernel-memory';
import { programFor } from '../planner/planner';
import { Search } from '../solvers/search';
import { Start } from './assembly/layout';
import type { Landscape } from './landscape';
import type { RecombinationModule } from './module';

/** The chance that a cell or a variable is drawn afresh before a state's next descent. */
const PERTURBATION = 0.35;

/** The same view each time, until its memory grows, which leaves it without length. */
function viewOf(memory: KernelMemory, address: number, length: number): () => Uint8Array {
  let view = memory.bytes(address, length);
  return () => (view.length > 0 ? view : (view = memory.bytes(address, length)));
}

/** Lets the recombination kernels descend by a collection's updates. Returns the search that makes them. */
export function loadDescents(
  kernels: RecombinationModule,
  instance: Instance,
  { constant, unit }: Landscape,
  collection: number | Collection,
): Search {
  const program = programFor(instance, collection);
  const machine = new Machine(instance, program);
  const search = new Search(machine);
  const { length } = program.graph;
  const { topology, labels } = instance;
  const inCells = program.onChimera && topology.kind === 'chimera';
  const sites = inCells ? topology.sites : Int32Array.from(labels, (_, i) => 4 * i);
  const [here, there] = [kernels.allocate(length), machine.newState()];
  kernels.call.setCollection(here, length, kernels.place(sites), inCells ? 1 : 255);

  // An update fills a table over `width` vertices for each vertex, in the units of assembly/work.ts.
  const mostStates = machine.problem.stateCounts.reduce((most, count) => Math.max(most, count), 1);
  const effort = length * (inCells ? 0.4 * 16 ** program.width : 5 + mostStates ** (program.width + 1));
  const [ours, theirs] = [viewOf(kernels, here, length), viewOf(machine.kernels, there, length)];
  const descendByCollection = (start: Start): number => {
    theirs().set(ours());
    if (start === Start.Perturbed) machine.kernels.call.perturb(there, PERTURBATION);
    const energy = search.descend(there, start === Start.Random ? 'random' : 'given');
    ours().set(theirs());
    return (machine.costOf(energy) - constant) / unit;
  };
  kernels.host = { descendByCollection, descentEffort: () => effort * search.descentUpdates };
  return search;
}
