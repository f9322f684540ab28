import { doctorApi } from '../../../core/api/doctor';
import { implement } from '../api/service';
import { diagnose } from './doctor';

export default implement(doctorApi, ({ workspace, pool }) => ({
  check: (_, options) => diagnose(workspace, pool, options),
}));
