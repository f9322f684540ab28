import { handle } from '../../core/jobs/job';
import { sampleJob } from '../../core/jobs/sample';
import { SampleTask } from '../tasks/sample-task';

export default handle(
  sampleJob,
  (input, checkpoint) =>
    new SampleTask(input, checkpoint as ReturnType<SampleTask['checkpoint']> | undefined),
);
