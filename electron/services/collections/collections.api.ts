import { collectionsApi } from '../../../core/api/collections';
import { automaticCollectionJob } from '../../../core/jobs/automatic-collection';
import { implement } from '../api/service';
import { instanceStore } from '../instances/store';
import { Improving } from './improving';
import { CollectionStore } from './store';
import { tryIt } from './try-it';

/** Faster than this, the rows of a leaderboard could not be read or clicked. */
const LEADERBOARD_MS = 1000;

export default implement(collectionsApi, (context) => {
  const store = new CollectionStore(context.workspace);
  const improving = new Improving(context);
  context.onClose(() => store.settled());
  context.onClose(() => improving.pause());
  return {
    list: () => store.list(),
    save: ({ collection, replaces }) => store.save(collection, replaces),
    remove: (name) => store.remove(name),
    drafts: () => store.drafts(),
    keepDraft: (draft) => store.keepDraft(draft),
    dropDraft: (id) => store.dropDraft(id),
    tryIt: (request, options) => tryIt(context.pool, request, options),
    improve: (request) => improving.start(request),
    improving: (_, options) => improving.changes.feed(() => improving.status(), options, LEADERBOARD_MS),
    concludeImproving: () => improving.conclude(),
    pauseImproving: () => improving.pause(),
    async automatic({ instance: name, width }, { signal }) {
      const instance = await context.shared(instanceStore).load(name);
      return context.pool.run(automaticCollectionJob, { instance, width }, { signal });
    },
  };
});
