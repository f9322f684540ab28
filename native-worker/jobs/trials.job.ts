import { trialsJob } from '../../core/experiments/jobs';
import { handle } from '../../core/jobs/job';
import { BatchTask } from '../experiments/batch';

export default handle(trialsJob, (batch, checkpoint) => new BatchTask(batch, checkpoint));
