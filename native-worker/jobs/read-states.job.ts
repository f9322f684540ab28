import { gunzipSync } from 'node:zlib';
import { handle } from '../../core/jobs/job';
import { readStatesJob } from '../../core/jobs/read-states';
import { objective } from '../../core/model/objective';
import { readStates } from '../../core/states/read-states';

export default handle(readStatesJob, ({ bytes, fileName, instance }) => {
  const read = readStates(bytes, fileName, instance, gunzipSync);
  const energies = read.states.map((state) => objective(instance, state));
  return { advance: () => true, progress: () => null, result: () => ({ ...read, energies }) };
});
