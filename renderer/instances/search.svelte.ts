// What the user has found out about instances. It outlives the screen, so that they can look elsewhere meanwhile.
import { SvelteMap } from 'svelte/reactivity';
import type { Evaluation } from '../../core/api/instances';
import { isStopped, messageOf } from '../../core/errors';
import { methodOf, type MethodEntry } from '../../core/experiments/experiment';
import type { SetUpProgress } from '../../core/set-up';
import type { SolveProgress, SolveResult } from '../../core/jobs/solve';
import type { State } from '../../core/model/instance';
import { freshSeed } from '../../core/random';
import { chooseFiles } from '../host/files';
import { refreshed } from '../methods/methods.svelte';
import { instances } from './instance-store.svelte';

export type InstanceAspect = 'couplings' | 'best' | 'own' | 'trace';

/** By an instance's name, what its picture shows. */
export const aspects = new SvelteMap<string, InstanceAspect>();

/** The last file of states that the user gave, and which of them is drawn, by its rank from 0. */
export interface OwnStates extends Evaluation {
  readonly name: string;
  readonly fileName: string;
  readonly rank: number;
}

class Evaluator {
  #states = $state.raw<OwnStates>();

  statesOf(name: string): OwnStates | undefined {
    return this.#states?.name === name ? this.#states : undefined;
  }

  async choose(name: string): Promise<void> {
    const [file] = await chooseFiles();
    if (!file) return;
    const bytes = new Uint8Array(await file.arrayBuffer());
    const evaluation = await instances.evaluate({ name, fileName: file.name, bytes });
    this.show({ ...evaluation, name, fileName: file.name, rank: 0 });
  }

  /** Another instance may take the name of one that has gone. */
  keepOnly(names: readonly string[]): void {
    if (this.#states && !names.includes(this.#states.name)) this.#states = undefined;
  }

  show(states: OwnStates): void {
    this.#states = states;
    aspects.set(states.name, 'own');
  }
}

export const evaluator = new Evaluator();

export interface SearchOrder {
  readonly name: string;
  readonly method?: MethodEntry;
  readonly seconds: number;
  readonly workers: number;
  readonly start?: State[];
}

/** The one search that the screen runs at a time, or the last that it ran. */
class InstanceSearch {
  order = $state.raw<SearchOrder & { readonly seed: number; readonly began: number }>();
  setUp = $state.raw<SetUpProgress>();
  progress = $state.raw<SolveProgress>();
  result = $state.raw<SolveResult>();
  error = $state('');
  /** Of its time, as of the last report. */
  fraction = $state(0);
  #stopper = $state.raw<AbortController>();

  get running(): boolean {
    return this.#stopper !== undefined;
  }

  async start(given: SearchOrder): Promise<void> {
    if (this.running) return;
    const { signal } = (this.#stopper = new AbortController());
    const { began, ...order } = (this.order = { ...given, seed: freshSeed(), began: Date.now() });
    Object.assign(this, { setUp: undefined, progress: undefined, result: undefined, error: '', fraction: 0 });
    aspects.set(order.name, 'trace');
    try {
      const [method] = (await refreshed(order.method ? [order.method] : [])).map(methodOf);
      const onProgress = ({ search, setUp }: { search?: SolveProgress; setUp?: SetUpProgress }): void => {
        [this.progress, this.setUp] = [search, setUp];
        this.fraction = Math.min(1, (Date.now() - began) / (1000 * order.seconds));
      };
      this.progress = this.result = await instances.solve({ ...order, method }, { signal, onProgress });
    } catch (error) {
      if (!signal.aborted && !isStopped(error)) this.error = messageOf(error);
    }
    if (aspects.get(order.name) === 'trace') aspects.set(order.name, 'best');
    this.#stopper = undefined;
  }

  keepOnly(names: readonly string[]): void {
    if (!this.running && this.order && !names.includes(this.order.name)) this.order = undefined;
  }

  stop(): void {
    this.#stopper?.abort();
  }
}

export const search = new InstanceSearch();

/** Without a number of workers, a search takes every core. */
export const searchForm = $state<{
  method: string;
  seconds: number;
  workers?: number;
  start: 'random' | 'best' | 'own';
}>({
  method: '',
  seconds: 5,
  start: 'random',
});
