import { figuresApi } from '../../../core/api/figures';
import { implement } from '../api/service';

export default implement(figuresApi, () => ({
  render: async ({ chart, options }) => (await import('./render')).renderFigure(chart, options),
}));
