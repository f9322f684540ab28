import type { QuadraticInstance } from '../../core/model/instance';
import { isingForm } from '../../core/model/ising';
import { bigVertexCount, previousInChain } from '../../core/topology/chimera';
import type { ChimeraTopology } from '../../core/topology/topology';
import { BYTE_FIELD_LIMIT } from '../kernels/assembly/codes';
import type { Kernels } from '../kernels/kernels';
import { isChessboardSweep } from '../planner/chessboard';
import type { Program } from '../planner/planner';
import {
  exponentBound,
  minFormat,
  proposalBeta,
  recordBytes,
  sumFormat,
  type VertexRange,
} from './number-format';
import type { Problem } from './problem';
import { absoluteSum, inUnits, unitsOf } from './units';

// Each big vertex's weights, as assembly/chimera/disorder.ts reads them.
const STRIDE = 24;
const CHAIN = 16;
const FIELD = 20;
const WIDEST_ROW = 128;
/** The subgraphs of a collection are much alike, so the scratch memory seldom has to move. */
const SCRATCH_HEADROOM = 1.25;
/** The kernels take a state in blocks of up to this many vertices, and look one row of cells ahead. */
const STATE_BLOCK = 64;

/** The greatest energy of a cell's edge. Frustration keeps it well below the sum of the couplings. */
function cellRange(weights: Float64Array, at: number): number {
  let most = 0;
  for (let partner = 0; partner < 8; partner++) {
    let energy = 0;
    for (let k = 0; k < 4; k++) {
      let field = 0;
      for (let j = 0; j < 4; j++) field += weights[at + 4 * k + j] * ((partner >> j) & 1 ? 1 : -1);
      energy += Math.abs(field);
    }
    most = Math.max(most, energy);
  }
  return most;
}

/** Gives the code of a subgraph's plan, and sees that the kernels have the scratch memory for it. */
function planLoader(kernels: Kernels, program: Program): (subgraph: number) => Int32Array {
  let rows = 0;
  return (subgraph) => {
    const { code, scratchRows } = program.plan(subgraph);
    if (scratchRows > rows) {
      rows = Math.ceil(SCRATCH_HEADROOM * scratchRows);
      kernels.call.setScratch(kernels.allocate(WIDEST_ROW * rows));
    }
    return code;
  };
}

export function loadChimera(
  kernels: Kernels,
  instance: QuadraticInstance,
  topology: ChimeraTopology,
  program: Program,
): Problem {
  const { sites } = topology;
  const count = bigVertexCount(topology);
  const { fields, couplings, constant } = isingForm(instance);
  const units = unitsOf([fields, couplings]);
  // One more cell, without weights, holds the vertex that stands for none.
  const weights = new Float64Array(STRIDE * (count + 2));
  const liveBits = new Uint8Array(count);
  const at = (site: number): number => STRIDE * (site >> 2);
  sites.forEach((site, i) => {
    weights[at(site) + FIELD + (site & 3)] = inUnits(units, fields[i]);
    liveBits[site >> 2] |= 1 << (site & 3);
  });
  couplings.forEach((coupling, e) => {
    if (coupling === 0) return;
    const [a, b] = [sites[instance.heads[e]], sites[instance.tails[e]]];
    const weight = inUnits(units, coupling);
    if (a >> 3 !== b >> 3) weights[at(Math.min(a, b)) + CHAIN + (a & 3)] = weight;
    else weights[at(a) + 4 * (a & 3) + (b & 3)] = weights[at(b) + 4 * (b & 3) + (a & 3)] = weight;
  });

  let small = units.whole;
  const ranges = Array.from(liveBits, (_, vertex): VertexRange => {
    const own = STRIDE * vertex;
    const previous = previousInChain(topology, vertex);
    const before = STRIDE * (previous < 0 ? count : previous);
    let spin = 0;
    for (let k = 0; k < 4; k++) {
      const onwards = Math.abs(weights[own + CHAIN + k]);
      const field = absoluteSum(weights, own + 4 * k, 4) + Math.abs(weights[own + FIELD + k]);
      spin = Math.max(spin, field + onwards + Math.abs(weights[before + CHAIN + k]));
      small &&= spin < BYTE_FIELD_LIMIT && 2 * onwards < BYTE_FIELD_LIMIT;
    }
    return {
      spin,
      cell: cellRange(weights, own),
      chains: absoluteSum(weights, own + CHAIN, 4) + absoluteSum(weights, before + CHAIN, 4),
      fields: absoluteSum(weights, own + FIELD, 4),
      partnerFields: absoluteSum(weights, STRIDE * (vertex ^ 1) + FIELD, 4),
    };
  });
  const bound = exponentBound(ranges, program.width);

  const { call } = kernels;
  call.setDisorder(topology.rows, topology.columns, kernels.place(weights), small);
  call.fillEnergyTables(kernels.allocate(call.energyTableBytes()));
  call.fillFieldTables(kernels.allocate(call.fieldTableBytes()));
  if (small && isChessboardSweep(topology, program.cover))
    call.fillSweep(kernels.allocate(call.sweepBytes()));
  return {
    ...units,
    constant,
    energyBound: absoluteSum(weights, 0, weights.length),
    stateCounts: new Uint16Array(count).fill(16),
    liveBits,
    padding: 2 * topology.columns + STATE_BLOCK,
    symmetric: ranges.every((range) => range.fields === 0),
    format: (beta) =>
      beta === undefined
        ? minFormat(units.whole, ranges, program.width)
        : sumFormat(beta, bound, program.width),
    tableBytes: (format) => (program.singleSite ? 0 : (count + 2) * recordBytes(format)),
    proposalBeta:
      units.whole && !program.singleSite ? proposalBeta(bound, program.width, sites.length) : undefined,
    plan: planLoader(kernels, program),
    isChain: (a, b) => (a ^ 1) !== b,
    toState(vertices) {
      const state = new Uint8Array(sites.length);
      for (let i = 0; i < sites.length; i++) state[i] = (vertices[sites[i] >> 2] >> (sites[i] & 3)) & 1;
      return state;
    },
    fromState(state) {
      const vertices = new Uint8Array(count);
      sites.forEach((site, i) => (vertices[site >> 2] |= state[i] << (site & 3)));
      return vertices;
    },
  };
}
