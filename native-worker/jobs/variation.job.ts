import { variationOf, type Variation } from '../../core/improve/variation';
import { handle } from '../../core/jobs/job';
import { variationJob } from '../../core/improve/jobs';
import { Random } from '../../core/random';

export default handle(variationJob, (input) => {
  const random = new Random(input.seed);
  const waiting = [...input.parents];
  const found: Variation[] = [];
  function advance(): boolean {
    const parent = waiting.pop();
    const variation = parent && variationOf(parent, input, random);
    if (variation) found.push(variation);
    return waiting.length === 0;
  }
  return { advance, progress: () => null, result: () => found };
});
