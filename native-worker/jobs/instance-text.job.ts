import { generateInstance } from '../../core/ensembles/ensemble';
import { summarise } from '../../core/formats/describe';
import { writeInstance } from '../../core/formats/write';
import { instanceTextJob } from '../../core/jobs/instance-text';
import { handle } from '../../core/jobs/job';

export default handle(instanceTextJob, ({ source, format }) => {
  const instance =
    'ensemble' in source ? generateInstance(source.ensemble, source.member, source.seed) : source;
  return {
    advance: () => true,
    progress: () => null,
    result: () => ({ ...writeInstance(instance, format), summary: summarise(instance) }),
  };
});
