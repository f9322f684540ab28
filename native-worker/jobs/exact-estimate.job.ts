import { exactEstimateJob } from '../../core/jobs/exact';
import { handle } from '../../core/jobs/job';
import { estimateTask } from '../exact/task';

export default handle(exactEstimateJob, estimateTask);
