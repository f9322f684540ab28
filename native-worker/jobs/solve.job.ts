import { handle } from '../../core/jobs/job';
import { solveJob } from '../../core/jobs/solve';
import { SolveTask } from '../tasks/solve-task';

export default handle(solveJob, (input, checkpoint) => new SolveTask(input, checkpoint));
