import { boardOf, graphOf } from '../../core/collections/board';
import { BUILT_IN_COLLECTIONS } from '../../core/collections/built-in';
import { expandCollection } from '../../core/collections/expand';
import { drawingOf } from '../../core/collections/sketch';
import { durationText, significant } from '../../core/digits';
import { membership } from '../../core/graph/graph';
import { parseMethod, type Method } from '../../core/methods/method';
import { cubic, glass, range7 } from './instances';
import { printHeading, printRow, residentText, secondsPerStep } from './measure';

const at = (name: string, beta: number): Method => ({ ...parseMethod(name), betas: [beta] });

/** One update in each number format, over sizes, to show how the cost grows. */
export function scaling(): void {
  const sizes = [8, 12, 16, 32];
  const instances = sizes.map((size) => range7(size));
  printHeading('One update, and in brackets its nanoseconds a spin', [
    'update',
    ...sizes.map((size) => `C${size}`),
  ]);
  const updates: [string, Method][] = [
    ['TW0 sweep', at('pt-tw0', 0.5)],
    ['TW1, minimising', parseMethod('gs-tw1')],
    ['TW1, beta 0.5', at('pt-tw1', 0.5)],
    ['TW1, beta 3', at('pt-tw1', 3)],
    ['TW1, beta 20', at('pt-tw1', 20)],
    ['TW2, minimising', parseMethod('gs-tw2')],
    ['TW2, beta 0.5', at('pt-tw2', 0.5)],
    ['TW3, minimising', parseMethod('gs-tw3')],
  ];
  for (const [name, method] of updates) {
    const cells = instances.map((instance) => {
      const seconds = secondsPerStep(instance, method);
      return `${durationText(seconds)} (${significant((1e9 * seconds) / instance.labels.length, 2)})`;
    });
    printRow([name, ...cells]);
  }
}

export function rivals(): void {
  printHeading('Other methods and graphs', ['work', 'step']);
  const chimera = range7(8);
  const sweep = secondsPerStep(chimera, parseMethod('sa'));
  const rate = significant((1e-9 * chimera.labels.length) / sweep, 2);
  printRow(['Annealing sweep, C8', `${durationText(sweep)} (${rate} updates a ns)`]);
  for (const name of ['pt-tw0+icm', 'pt-tw1+icm'])
    printRow([`${name}, C8`, durationText(secondsPerStep(chimera, parseMethod(name)))]);
  const lattice = glass(cubic(8), 1);
  for (const width of [0, 1, 2, 4, 10]) {
    printRow([`gs-tw${width}, 8³, ±1`, durationText(secondsPerStep(lattice, parseMethod(`gs-tw${width}`)))]);
  }
}

/** The comb's 32 trees as one-off drawings, against the built-in pattern. */
export function drawnComb(): void {
  const instance = range7(8);
  const board = boardOf({ rows: 8, columns: 8 });
  const subgraphs = expandCollection(BUILT_IN_COLLECTIONS[1], board).subgraphs.map(
    ({ vertices, family, phase }) => ({
      ...drawingOf(membership(graphOf(board), vertices), board, 'tree'),
      family,
      phase,
    }),
  );
  const drawn = { ...BUILT_IN_COLLECTIONS[1], name: 'drawn', subgraphs };
  printHeading('The comb on C8', ['step', 'built in', 'drawn']);
  for (const algorithm of ['gs', 'pt'] as const) {
    const times = [1, drawn].map((collection) => secondsPerStep(instance, { algorithm, collection }));
    printRow([algorithm, ...times.map(durationText)]);
  }
}

/** Must come first: the peak is the whole process's. */
export function memory(): void {
  const betas = Array.from({ length: 35 }, (_, i) => 1 / (0.05 + (3.2 * i) / 34));
  printHeading('Peak memory of the process, C16 with 35 temperatures', ['method', 'resident']);
  secondsPerStep(range7(16), { ...parseMethod('pt-tw1'), betas });
  printRow(['PT-TW1', residentText()]);
}
