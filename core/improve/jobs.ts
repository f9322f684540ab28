import type { Variation, VariationInput } from './variation';
import type { Job } from '../jobs/job';

/** A variation of each parent, unless none was found that can run. */
export const variationJob: Job<VariationInput, null, Variation[]> = { name: 'variation' };
