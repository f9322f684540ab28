import { collectionsApi } from '../../../core/api/collections';
import { implement } from '../api/service';
import { CollectionStore } from './store';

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
  };
});
