import type { Instance, State } from '../../../core/model/instance';
import type { NumberFormat } from '../../kernels/assembly/codes';
import { compileCover, graphOf } from '../../planner/planner';
import { Machine } from '../machine';

/** A collection of one subgraph. Its vertices are summed out in the given order if `ordered`. */
export function subgraphProgram(instance: Instance, vertices: readonly number[], ordered = false) {
  const order = ordered ? vertices : undefined;
  const subgraph = {
    vertices: Int32Array.from(vertices).sort(),
    order,
    weight: 1,
    entry: 0,
    family: 0,
    phase: 0,
  };
  return compileCover(instance, graphOf(instance), {
    name: 'test',
    schedule: 'random',
    subgraphs: [subgraph],
  });
}

/** Single updates of one subgraph. Without a beta they minimise. */
export function updater(instance: Instance, vertices: number[], beta?: number, format?: NumberFormat) {
  const program = subgraphProgram(instance, vertices);
  const machine = new Machine(instance, program, beta);
  const temperature = machine.temperature(beta, format);
  const address = machine.newState();
  const { kernels, problem } = machine;
  kernels.call.seed(7);
  return {
    width: program.width,
    format: format ?? problem.format(beta === undefined ? undefined : beta * problem.unit),
    cost: () => machine.costOf(kernels.call.energy(address)),
    from(start: State): State {
      kernels.bytes(address, program.graph.length).set(problem.fromState(start));
      kernels.call.update(0, address, temperature);
      return machine.readState(address);
    },
  };
}
