import type { Variation, VariationInput } from '../improve/variation';
import type { Job } from './job';

/** A variation of each parent, unless none was found that can run. */
export const variationJob: Job<VariationInput, null, Variation[]> = { name: 'variation' };
