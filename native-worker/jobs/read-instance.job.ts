import { gunzipSync } from 'node:zlib';
import { readInstance } from '../../core/formats/read';
import { handle } from '../../core/jobs/job';
import { readInstanceJob } from '../../core/jobs/read-instance';

export default handle(readInstanceJob, ({ bytes, fileName, options }) => {
  const result = readInstance(bytes, fileName, options, gunzipSync);
  return { advance: () => true, progress: () => null, result: () => result };
});
