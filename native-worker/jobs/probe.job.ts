import { handle } from '../../core/jobs/job';
import { probeJob } from '../../core/jobs/probe';
import { flagsInUse } from '../kernels/compile';
import { Kernels } from '../kernels/kernels';

export default handle(probeJob, () => {
  new Kernels();
  return { advance: () => true, progress: () => null, result: () => ({ flags: flagsInUse() }) };
});
