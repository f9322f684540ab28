import type { Context } from '../api/service';
import { ExperimentQueue } from '../experiments/queue';

/** The host's one queue: `context.shared(runQueue)`. */
export function runQueue(context: Context): ExperimentQueue {
  const queue = new ExperimentQueue(context.workspace, context.pool);
  context.onClose(() => queue.close());
  return queue;
}
