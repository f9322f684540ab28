import { instancesApi, MOST_GENERATED } from '../../../core/api/instances';
import { familyOf, memberName, membersOf } from '../../../core/ensembles/ensemble';
import { FAMILY_TRAITS } from '../../../core/ensembles/families';
import { InputError } from '../../../core/errors';
import { summarise } from '../../../core/formats/describe';
import { FORMAT_TITLES } from '../../../core/formats/format';
import { stemOf } from '../../../core/formats/write';
import { exactEstimateJob, exactJob } from '../../../core/jobs/exact';
import { instanceTextJob } from '../../../core/jobs/instance-text';
import { readInstanceJob } from '../../../core/jobs/read-instance';
import { implement } from '../api/service';
import { instanceStore } from './store';

const LIST_PAUSE_MS = 200;

export default implement(instancesApi, (context) => {
  const { pool } = context;
  const store = context.shared(instanceStore);
  return {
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
      const instance = await store.load(name);
      const { ground } = await pool.run(exactJob, { instance }, options);
      if (ground) await store.offer(name, ground.state, 'exact', instance);
      return ground !== undefined;
    },
  };
});
