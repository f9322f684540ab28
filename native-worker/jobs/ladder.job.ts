import { ladderJob } from '../../core/experiments/jobs';
import { handle } from '../../core/jobs/job';
import { tunerTask } from '../experiments/tuner';

export default handle(ladderJob, (input) => tunerTask(input));
