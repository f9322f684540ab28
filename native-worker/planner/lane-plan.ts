import type { Instance } from '../../core/model/instance';
import { ENTRY_BYTES, ROW_BYTES } from '../kernels/assembly/lanes/codes';
import type { Bucket } from './buckets';
import { Incidence } from './general-layout';
import { OffsetLists, perProgram, planEach } from './general-plan';
import type { Program } from './planner';

/** The words that a disorder puts into a plan: for each edge to a held spin, each edge to a later one, and each spin. */
export type PlanWeights = Readonly<Record<'held' | 'later' | 'bias', (edgeOrSpin: number) => number>>;

/** A plan with blanks: at the listed places it has the number of an edge or a spin, in place of its weight. */
interface Template {
  readonly code: Int32Array;
  readonly blanks: Readonly<Record<keyof PlanWeights, Int32Array>>;
}

/**
 * Leaves first, and like with like. Neighbours in this order seldom wait for each other, and the processor
 * can foresee the lengths of their loops.
 */
function inWaves(buckets: readonly Bucket[]): Bucket[] {
  const heights = new Map<Bucket, number>();
  const keyed = buckets.map((bucket) => {
    const { scope, children, later, held } = bucket;
    const height = children.reduce((most, child) => Math.max(most, heights.get(child)! + 1), 0);
    heights.set(bucket, height);
    let key = height;
    for (const { length } of [scope, children, later, held]) key = 32 * key + Math.min(31, length);
    return { bucket, key };
  });
  return keyed.sort((a, b) => a.key - b.key).map(({ bucket }) => bucket);
}

/** A growing list of words. A dense instance writes millions, for which plain arrays are too slow. */
class Writer {
  private words = new Int32Array(1024);
  private length = 0;

  /** Returns the word's place. */
  push(word: number): number {
    if (this.length === this.words.length) {
      const longer = new Int32Array(2 * this.length);
      longer.set(this.words);
      this.words = longer;
    }
    this.words[this.length] = word;
    return this.length++;
  }

  pushAll(words: readonly number[]): void {
    for (const word of words) this.push(word);
  }

  /** Returns the words, and starts again. */
  take(): Int32Array {
    const words = this.words.slice(0, this.length);
    this.length = 0;
    return words;
  }
}

/** A program as records for assembly/lanes/subgraph.ts, where their fields are described. */
class LanePlans {
  readonly lists = new OffsetLists();
  scratchBytes = 0;
  /** The most messages that meet in one bucket. */
  mostChildren = 0;
  private readonly writers = [0, 1, 2, 3].map(() => new Writer());
  private readonly templates: readonly Template[];

  constructor(instance: Instance, program: Program) {
    const incidence = new Incidence(instance);
    this.templates = planEach(program, (buckets) => this.plan(incidence, inWaves(buckets)));
  }

  /** Each subgraph's plan, with its blanks. */
  get codes(): Int32Array[] {
    return this.templates.map(({ code }) => code);
  }

  /** Puts a disorder's weights into a copy of one of the codes. */
  fill(subgraph: number, copy: Int32Array, weights: PlanWeights): void {
    for (const kind of ['held', 'later', 'bias'] as const) {
      const [places, wordOf] = [this.templates[subgraph].blanks[kind], weights[kind]];
      for (let i = 0; i < places.length; i++) copy[places[i]] = wordOf(copy[places[i]]);
    }
  }

  private plan(incidence: Incidence, buckets: readonly Bucket[]): Template {
    const [code, heldBlanks, laterBlanks, biasBlanks] = this.writers;
    code.push(buckets.length);
    let top = 0;
    const allocate = (bytes: number): number => (top += bytes) - bytes;
    // A message that has been read makes room for another of its size, which keeps the tables in the cache.
    const unused: number[][] = [];
    const places = new Map<Bucket, { message: number; choices: number }>();
    for (const bucket of buckets) {
      const { vertex, scope, children, later, held } = bucket;
      const entries = 1 << scope.length;
      const message = (unused[scope.length] ??= []).pop() ?? allocate(ENTRY_BYTES * entries);
      const choices = allocate(Math.max(ENTRY_BYTES, ROW_BYTES * entries));
      places.set(bucket, { message, choices });
      const bitOf = (other: number): number => scope.length - 1 - scope.indexOf(other);
      const edgeTo = incidence.edgesFrom(vertex);
      const [linkBytes, laterBytes, childBytes] = [8 * held.length, 8 * later.length, 12 * children.length];
      code.pushAll([entries, message, choices, laterBytes, childBytes]);
      code.push(ROW_BYTES * vertex);
      biasBlanks.push(code.push(vertex));
      code.push(linkBytes);
      for (const other of held) {
        code.push(ROW_BYTES * other);
        heldBlanks.push(code.push(edgeTo[other]));
      }
      for (const other of later) {
        code.push(bitOf(other));
        laterBlanks.push(code.push(edgeTo[other]));
      }
      for (const child of children) {
        // The child's scope starts with this spin, so its message has a half for each state.
        const down = places.get(child)!.message;
        const up = down + (ENTRY_BYTES << (child.scope.length - 1));
        let mask = 0;
        for (let i = 1; i < child.scope.length; i++) mask |= 1 << bitOf(child.scope[i]);
        code.pushAll([down, up, this.lists.find(scope.length + 1, mask << 1)]);
        unused[child.scope.length].push(down);
      }
      if (scope.length === 0) unused[0].push(message);
      this.mostChildren = Math.max(this.mostChildren, children.length);
    }
    for (const bucket of buckets.toReversed()) {
      code.pushAll([ROW_BYTES * bucket.vertex, places.get(bucket)!.choices, 1 << bucket.scope.length]);
      for (const other of bucket.scope) code.push(ROW_BYTES * other);
    }
    this.scratchBytes = Math.max(this.scratchBytes, top);
    const [held, later, bias] = [heldBlanks, laterBlanks, biasBlanks].map((writer) => writer.take());
    return { code: code.take(), blanks: { held, later, bias } };
  }
}

export const lanePlans = perProgram((instance, program) => new LanePlans(instance, program));
