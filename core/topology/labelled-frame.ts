import type { Frame } from '../model/disorder';

/** The general graph of the qubits that `couplers` name, each labelled with its number. */
export function frameOfCouplers(couplers: readonly (readonly [number, number])[]): Frame {
  const qubits = [...new Set(couplers.flat())].sort((a, b) => a - b);
  const places = new Int32Array(qubits[qubits.length - 1] + 1);
  qubits.forEach((qubit, i) => (places[qubit] = i));
  return {
    labels: qubits.map(String),
    heads: Int32Array.from(couplers, (pair) => places[Math.min(...pair)]),
    tails: Int32Array.from(couplers, (pair) => places[Math.max(...pair)]),
    topology: { kind: 'general' },
  };
}
