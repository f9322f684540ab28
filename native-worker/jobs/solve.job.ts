import { handle } from '../../core/jobs/job';
import { solveJob } from '../../core/jobs/solve';
import { SolveTask } from '../methods/solve-task';

export default handle(solveJob, (input, checkpoint) => new SolveTask(input, checkpoint));
