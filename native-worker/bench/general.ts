import { durationText, significant } from '../../core/digits';
import { parseMethod, type Method } from '../../core/methods/method';
import type { QuadraticInstance } from '../../core/model/instance';
import { pegasusFrame } from '../../core/topology/pegasus';
import { ladderOf } from '../solvers/pt.solver';
import { cubic, glass, range7 } from './instances';
import { printHeading, printRow, ratioText, secondsPerStep, secondsPerSteps } from './measure';
import { firstMatch, triplesOf, withFile } from './programs';

const TEMPERATURES = 16;

/** The method on sixteen temperatures, evenly spaced over the range of its default ladder. */
function onSixteen(instance: QuadraticInstance, name: string): Method {
  const method = parseMethod(name);
  const usual = ladderOf(instance, method);
  const [hot, cold] = [1 / usual[0], 1 / usual[usual.length - 1]];
  const betas = Array.from(
    { length: TEMPERATURES },
    (_, t) => 1 / (hot + ((cold - hot) * t) / (TEMPERATURES - 1)),
  );
  return { ...method, betas };
}

/** The seconds that a step takes in another version of `sgs`. */
async function stepBefore(
  sgs: string,
  instance: QuadraticInstance,
  name: string,
  method: Method,
): Promise<number> {
  const options = [
    '--convention',
    'ising',
    '--method',
    name,
    '--betas',
    method.betas!.join(),
    '--time-limit',
    '0.3',
  ];
  const [json] = await withFile(triplesOf(instance), (file) =>
    firstMatch(process.execPath, [sgs, 'solve', file, ...options, '--json'], /^\{.*/),
  );
  const { seconds, steps } = JSON.parse(json) as { seconds: number; steps: number };
  return seconds / steps;
}

/** Tempering off Chimera: against Chimera's cost a spin, and against the version at `before`. */
export async function general(before?: string): Promise<void> {
  const graphs = {
    'Chimera C8, Range 7': range7(8),
    '8³, ±1': glass(cubic(8), 1),
    '8³, Gaussian': glass(cubic(8), 'gaussian'),
    'Pegasus P8, ±1': glass(pegasusFrame(8), 1),
  };
  const title = `A step on ${TEMPERATURES} temperatures`;
  printHeading(`${title}, against Chimera`, ['method', 'graph', 'step', 'ns a spin', "over Chimera's"]);
  for (const name of ['pt-tw0', 'pt-tw1']) {
    const compared = Object.entries(graphs).slice(0, 3);
    const times = secondsPerSteps(compared.map(([, instance]) => [instance, onSixteen(instance, name)]));
    const costs = compared.map(([, { labels }], i) => (1e9 * times[i]) / (TEMPERATURES * labels.length));
    compared.forEach(([graph], i) =>
      printRow([
        name,
        graph,
        durationText(times[i]),
        significant(costs[i]),
        significant(costs[i] / costs[0]),
      ]),
    );
  }

  printHeading(`${title}, against an earlier version`, ['method', 'graph', 'step', 'before', 'ratio']);
  const rows = [
    ['8³, ±1', ['pt-tw2', 'pt-tw4']],
    ['8³, Gaussian', ['pt-tw2', 'pt-tw4']],
    ['Pegasus P8, ±1', ['pt-tw0', 'pt-tw1', 'pt-tw0+icm', 'pt-tw1+icm']],
  ] as const;
  for (const [graph, names] of rows) {
    for (const name of names) {
      const [instance, method] = [graphs[graph], onSixteen(graphs[graph], name)];
      const now = secondsPerStep(instance, method);
      const then = before && (await stepBefore(before, instance, name, method));
      printRow([
        name,
        graph,
        durationText(now),
        ...(then ? [durationText(then), ratioText(then / now)] : ['', '']),
      ]);
    }
  }
}
