import { availableParallelism } from 'node:os';
import { instancesApi, MOST_GENERATED } from '../../../core/api/instances';
import { familyOf, memberName, membersOf } from '../../../core/ensembles/ensemble';
import { FAMILY_TRAITS } from '../../../core/topology/families';
import { InputError } from '../../../core/errors';
import { summarise } from '../../../core/formats/describe';
import { FORMAT_TITLES } from '../../../core/formats/format';
import { stemOf } from '../../../core/formats/write';
import { exactEstimateJob, exactJob } from '../../../core/jobs/exact';
import { instanceTextJob } from '../../../core/jobs/instance-text';
import { readInstanceJob } from '../../../core/jobs/read-instance';
import { readStatesJob } from '../../../core/jobs/read-states';
import { MOST_SOLVE_WORKERS, type SolveProgress } from '../../../core/jobs/solve';
import { senseOf, type Instance, type State } from '../../../core/model/instance';
import { implement } from '../api/service';
import { solveInstance } from '../solve/solve';
import { followRunFinds } from './run-finds';
import { instanceStore } from './store';

const LIST_PAUSE_MS = 200;
/** A long search's best state is kept this often, so that a crash costs little. */
const KEEP_MS = 10_000;

function isStateOf(instance: Instance, state: State): boolean {
  const countOf = (i: number): number => (instance.kind === 'table' ? instance.fields[i].length : 2);
  return state.length === instance.labels.length && state.every((value, i) => value < countOf(i));
}

export default implement(instancesApi, (context) => {
  const { pool } = context;
  const store = context.shared(instanceStore);
  followRunFinds(context);
  return {
    cores: () => Math.min(availableParallelism(), MOST_SOLVE_WORKERS),
    list: (_, options) => store.changes.feed(() => store.list(), options, LIST_PAUSE_MS),
    load: (name) => store.load(name),
    bestState: (name) => store.bestState(name),
    rename: ({ from, to }) => store.rename(from, to),
    remove: (names) => store.remove(names),
    restore: (ticket) => store.restore(ticket),
    export: async ({ name, format }) => pool.run(instanceTextJob, { source: await store.load(name), format }),

    async preview(upload) {
      const { instance, format, notices } = await pool.run(readInstanceJob, upload);
      return { format, notices, summary: summarise(instance) };
    },

    async import(upload) {
      const { instance, format } = await pool.run(readInstanceJob, upload);
      return store.add(stemOf(upload.fileName), instance, `Imported, ${FORMAT_TITLES[format]}`);
    },

    async generate({ ensemble, seed }, { onProgress, signal }) {
      const family = familyOf(ensemble);
      if (ensemble.count * (ensemble[family]?.length ?? 0) > MOST_GENERATED) {
        throw new InputError(
          `That is more than ${MOST_GENERATED} instances. A run can generate any number for itself.`,
        );
      }
      const weights = ensemble.range === 'gaussian' ? 'Gaussian' : `Range ${ensemble.range}`;
      const scale = ensemble.scale === 1 ? '' : ` × ${ensemble.scale}`;
      const origin = `${FAMILY_TRAITS[family].title}, ${weights}${scale}, seed ${seed}`;
      const members = membersOf(ensemble);
      const names: string[] = [];
      for (const member of members) {
        if (signal.aborted) break;
        names.push(await store.add(memberName(ensemble, member), { ensemble, member, seed }, origin));
        onProgress(names.length / members.length);
      }
      return names;
    },

    estimateProof: async (name, { signal }) =>
      pool.run(exactEstimateJob, { instance: await store.load(name) }, { signal }),

    async prove(name, options) {
      const { instance, sha256 } = await store.open(name);
      const { ground } = await pool.run(exactJob, { instance }, options);
      if (ground) await store.offer(sha256, { state: ground.state, by: 'exact', proven: true });
      return ground !== undefined;
    },

    async solve({ name, seconds, ...request }, { onProgress, signal }) {
      const { instance, sha256 } = await store.open(name);
      if (request.start?.some((state) => !isStateOf(instance, state))) {
        throw new InputError(`The start states are not states of ${name}.`);
      }
      let keptAt = Date.now();
      const report = ({ state, ...search }: SolveProgress): void => {
        onProgress({ search });
        if (!state || Date.now() - keptAt < KEEP_MS) return;
        keptAt = Date.now();
        // A fault of the disk is reported when the result is kept.
        store.offer(sha256, { state, by: search.method }).catch(() => {});
      };
      const result = await solveInstance(
        pool,
        { ...request, instance, endsAt: Date.now() + 1000 * seconds, sharesState: true },
        { signal, sharesPool: true, onProgress: report, onSetUp: (setUp) => onProgress({ setUp }) },
      );
      await store.offer(sha256, { state: result.state, by: result.method });
      return result;
    },

    async evaluate({ name, fileName, bytes }) {
      const { instance, sha256 } = await store.open(name);
      const { states, energies, notices } = await pool.run(readStatesJob, { bytes, fileName, instance });
      const ranked = states
        .map((state, i) => ({ row: i + 1, state, energy: energies[i] }))
        .sort((a, b) => senseOf(instance) * (a.energy - b.energy) || 0);
      if (ranked.length > 0) await store.offer(sha256, { state: ranked[0].state, by: fileName });
      return { ranked, notices };
    },
  };
});
