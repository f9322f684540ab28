import { collectionsApi } from '../../../core/api/collections';
import { automaticCollectionJob } from '../../../core/jobs/automatic-collection';
import { implement } from '../api/service';
import { instanceStore } from '../instances/store';
import { CollectionStore } from './store';
import { tryIt } from './try-it';

export default implement(collectionsApi, (context) => {
  const store = new CollectionStore(context.workspace);
  context.onClose(() => store.settled());
  return {
    list: () => store.list(),
    save: ({ collection, replaces }) => store.save(collection, replaces),
    remove: (name) => store.remove(name),
    drafts: () => store.drafts(),
    keepDraft: (draft) => store.keepDraft(draft),
    dropDraft: (id) => store.dropDraft(id),
    tryIt: (trial, options) => tryIt(context.pool, trial, options),
    async automatic({ instance: name, width }, { signal }) {
      const instance = await context.shared(instanceStore).load(name);
      return context.pool.run(automaticCollectionJob, { instance, width }, { signal });
    },
  };
});
