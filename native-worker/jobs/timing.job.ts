import { frameOf } from '../../core/collections/board';
import { handle } from '../../core/jobs/job';
import { timingJob } from '../../core/jobs/timing';
import { drawDisorder } from '../../core/model/disorder';
import { deriveSeed } from '../../core/random';
import { AutocorrelationTiming } from '../timing/autocorrelation';
import { SolutionTiming } from '../timing/solution';

export default handle(timingJob, (input) => {
  const { board, range, seed, measure } = input;
  const instance = drawDisorder(frameOf(board), { range, scale: 0.5 }, deriveSeed(seed, 'disorder'));
  return measure === 'solution'
    ? new SolutionTiming(instance, input)
    : new AutocorrelationTiming(instance, input);
});
