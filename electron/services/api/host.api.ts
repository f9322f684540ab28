import { availableParallelism } from 'node:os';
import { hostApi } from '../../../core/api/shell';
import { version } from '../../../package.json';
import { implement } from './service';

export default implement(hostApi, ({ workspace }) => ({
  facts: () => ({ version, workspace, cores: availableParallelism() }),
}));
