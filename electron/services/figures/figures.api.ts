import { figuresApi } from '../../../core/api/figures';
import { implement } from '../api/service';
import { Store } from '../experiments/store';
import { keepFigure, keptFigures } from './kept';

export default implement(figuresApi, (context) => {
  // Reads and writes take turns, so that no edit is lost to another, nor read before it is written.
  let last: Promise<unknown> = Promise.resolve();
  function inTurn<Result>(run: string, work: (store: Store) => Promise<Result>): Promise<Result> {
    const result = last.then(async () => work(await Store.existing(context.workspace, run)));
    last = result.catch(() => {});
    return result;
  }
  context.onClose(async () => void (await last));

  return {
    render: async ({ chart, options }) =>
      (await (await import('./render')).renderFigure(chart, options)).bytes,
    preview: async ({ chart, options }) => (await import('./render')).renderFigure(chart, options),
    kept: (run) => inTurn(run, keptFigures),
    keep: ({ run, figure }) => inTurn(run, (store) => keepFigure(store, figure)),
  };
});
