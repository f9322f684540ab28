import { MAX_STATES, type TableInstance } from '../../model/instance';
import { quoted } from '../../text/place';
import { recogniseLattice } from '../../topology/lattice';
import type { ReadResult } from '../format';
import { LIMITS, overLimit } from '../limits';
import { skipTitles, titleCount } from '../preamble';
import { numberSetting } from '../comments';
import { commentNotices } from '../doubts';
import type { Reader } from '../source';
import { firstOccurrences } from '../terms';
import type { Row, TextFile } from '../text-file';

function isUaiPreamble({ cells }: Row): boolean {
  return /^(?:markov|bayes)$/i.test(cells[0]) && (cells.length === 1 || /^\d+$/.test(cells[1]));
}

/** In UAI a line break is a space like any other. */
class Words {
  private cells: readonly string[] = [];
  private taken = 0;

  constructor(private readonly file: TextFile) {}

  peek(): string | undefined {
    if (this.taken === this.cells.length) [this.cells, this.taken] = [this.file.next()?.cells ?? [], 0];
    return this.cells.at(this.taken);
  }

  next(what: string): string {
    const word = this.peek();
    if (word === undefined)
      throw this.file.fault(this.file.line, `the file ends where ${what} should follow. Was it cut short?`);
    this.taken++;
    return word;
  }

  whole(what: string): number {
    return this.file.numbers.whole(this.next(what), this.file.line, what);
  }
}

function readCardinalities(file: TextFile, words: Words): number[] {
  const size = words.whole('the number of variables');
  if (size > LIMITS.spins) throw file.fault(file.line, overLimit('spins'));
  return Array.from({ length: size }, () => {
    const states = words.whole("a variable's number of states");
    if (states < 1 || states > MAX_STATES) {
      throw file.fault(file.line, `a variable has ${states} states, and must have from 1 to ${MAX_STATES}.`);
    }
    return states;
  });
}

function readScopes(file: TextFile, words: Words, states: readonly number[]): number[][] {
  const count = words.whole('the number of factors');
  if (count > LIMITS.terms) throw file.fault(file.line, overLimit('terms'));
  let entries = states.reduce((sum, k) => sum + k, 0);
  const scopes: number[][] = [];
  while (scopes.length < count && entries <= LIMITS.tableEntries) {
    const arity = words.whole("the size of a factor's scope");
    if (arity > 2) {
      throw file.fault(
        file.line,
        `a factor on ${arity} variables is a k-local term. Only pairwise models can be read.`,
      );
    }
    const scope = Array.from({ length: arity }, () => words.whole('a variable of a scope'));
    if (scope.some((i) => i >= states.length)) {
      throw file.fault(
        file.line,
        `variable ${Math.max(...scope)} is beyond the ${states.length} declared, counted from 0.`,
      );
    }
    if (arity === 2 && scope[0] === scope[1])
      throw file.fault(file.line, `a scope names variable ${scope[0]} twice.`);
    entries += scope.reduce((product, i) => product * states[i], 1);
    scopes.push(scope);
  }
  if (entries > LIMITS.tableEntries) throw file.fault(file.line, overLimit('tableEntries'));
  return scopes;
}

/** The energies -ln p of a table, in the file's order: the last variable of the scope changes fastest. */
function readTable(file: TextFile, words: Words, size: number): Float64Array {
  const promised = words.whole('the size of a table');
  if (promised !== size)
    throw file.fault(file.line, `this table must have ${size} entries for its scope, not ${promised}.`);
  const energies = new Float64Array(size);
  for (let k = 0; k < size; k++) {
    const word = words.next('an entry of a table');
    const p = file.numbers.weight(word, file.line, Number.MAX_VALUE);
    if (p < 0)
      throw file.fault(
        file.line,
        `${quoted(word)} is negative, but UAI tables hold probabilities, not energies.`,
      );
    if (p === 0 && /^[^e]*[1-9]/i.test(word))
      throw file.fault(file.line, `${quoted(word)} is too small to be told from 0, which forbids a state.`);
    energies[k] = 0 - Math.log(p);
  }
  if (energies.every((energy) => energy === Infinity))
    throw file.fault(file.line, 'every entry of this table is 0, so no state is allowed.');
  return energies;
}

function readUai(file: TextFile): ReadResult {
  skipTitles(file, file.head.findIndex(isUaiPreamble));
  const words = new Words(file);
  if (!/^(?:markov|bayes)$/i.test(words.next('MARKOV')))
    throw file.fault(file.line, 'a UAI file starts with MARKOV.');
  const states = readCardinalities(file, words);
  const scopes = readScopes(file, words, states);

  const pairs = scopes.filter((scope) => scope.length === 2);
  const earliest = firstOccurrences(
    states.length,
    pairs.map(([i]) => i),
    pairs.map(([, j]) => j),
  );
  const fields = states.map((count) => new Float64Array(count));
  const tableOfPair: Float64Array[] = [];
  let constant = 0;
  for (const scope of scopes) {
    const energies = readTable(
      file,
      words,
      scope.reduce((product, i) => product * states[i], 1),
    );
    const [i, j] = scope;
    if (scope.length === 0) constant += energies[0];
    else if (scope.length === 1) energies.forEach((energy, s) => (fields[i][s] += energy));
    else {
      const table = tableOfPair[earliest[tableOfPair.length]] ?? new Float64Array(energies.length);
      energies.forEach(
        (energy, k) => (table[i < j ? k : (k % states[j]) * states[i] + Math.floor(k / states[j])] += energy),
      );
      tableOfPair.push(table);
    }
  }
  const extra = words.peek();
  if (extra !== undefined) throw file.fault(file.line, `${quoted(extra)} follows the last table.`);

  const isFirst = (_: unknown, p: number): boolean => earliest[p] === p;
  const edges = pairs.filter(isFirst);
  const graph = {
    labels: states.map((_, i) => String(i)),
    heads: Int32Array.from(edges, (edge) => Math.min(...edge)),
    tails: Int32Array.from(edges, (edge) => Math.max(...edge)),
  };
  const instance: TableInstance = {
    kind: 'table',
    ...graph,
    fields,
    tables: tableOfPair.filter(isFirst),
    offset: constant + (numberSetting(file, 'offset') ?? 0),
    topology: recogniseLattice(graph) ?? { kind: 'general' },
  };
  file.notices.push(
    'UAI tables are probabilities: each energy is −ln p, so beta = 1 gives the distribution in the file.',
  );
  return { instance, format: 'uai', notices: commentNotices(file.comments) };
}

export const uai: Reader = {
  formats: ['uai'],
  detect: ({ lines }) => lines.head.slice(0, titleCount(lines) + 1).some(isUaiPreamble),
  read: ({ lines }) => readUai(lines),
};
