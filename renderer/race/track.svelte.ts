import { raceApi, type Race, type Racer } from '../../core/api/race';
import { messageOf } from '../../core/errors';
import { methodOf, type MethodEntry } from '../../core/experiments/experiment';
import { connect } from '../host/connection.svelte';
import { refreshed } from '../methods/methods.svelte';

const races = connect(raceApi);

/** The form and the race outlive the screen, so that the user can look elsewhere meanwhile. */
export const form = $state({
  methods: ['pt-tw0', 'pt-tw1', 'gs-tw1', 'gs-tw2'].map((method): MethodEntry => ({ method })),
  seconds: 2,
  seed: 1,
  stopAtBest: false,
});

class Track {
  race = $state.raw<Race>();
  racers = $state.raw<readonly Racer[]>([]);
  error = $state('');
  #stopper = $state.raw<AbortController>();

  get running(): boolean {
    return this.#stopper !== undefined;
  }

  async start(instance: string, target?: number): Promise<void> {
    if (this.running) return;
    const { signal } = (this.#stopper = new AbortController());
    [this.racers, this.error] = [[], ''];
    try {
      const race = {
        instance,
        methods: (await refreshed(form.methods)).map(methodOf),
        seconds: form.seconds,
        seed: form.seed,
        target,
      };
      this.race = race;
      this.racers = await races.run(race, { signal, onProgress: (racers) => (this.racers = racers) });
    } catch (error) {
      this.error = messageOf(error);
    }
    this.#stopper = undefined;
  }

  stop(): void {
    this.#stopper?.abort();
  }
}

export const track = new Track();
