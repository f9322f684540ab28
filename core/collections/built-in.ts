import tw0 from '../../resources/collections/tw0.json';
import tw1 from '../../resources/collections/tw1.json';
import tw2 from '../../resources/collections/tw2.json';
import tw3 from '../../resources/collections/tw3.json';
import { collectionSchema, type Collection } from './collection';

/** The collections of Appendix C. The index is the treewidth in big vertices. */
export const BUILT_IN_COLLECTIONS: readonly Collection[] = [tw0, tw1, tw2, tw3].map((file) =>
  collectionSchema.parse(file),
);
