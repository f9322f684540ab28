import { exactJob } from '../../core/jobs/exact';
import { handle } from '../../core/jobs/job';
import { ExactTask } from '../exact/task';

export default handle(exactJob, (input) => new ExactTask(input));
