import chimeraGs1 from '../../resources/collections/chimera-gs1.json';
import chimeraPt1 from '../../resources/collections/chimera-pt1.json';
import pegasusGs2 from '../../resources/collections/pegasus-gs2.json';
import tw0 from '../../resources/collections/tw0.json';
import tw1 from '../../resources/collections/tw1.json';
import tw2 from '../../resources/collections/tw2.json';
import tw3 from '../../resources/collections/tw3.json';
import zephyrGs2 from '../../resources/collections/zephyr-gs2.json';
import { collectionSchema, type Collection } from './collection';

/** The collections of Appendix C. The index is the treewidth in big vertices. */
export const BUILT_IN_COLLECTIONS: readonly Collection[] = [tw0, tw1, tw2, tw3].map((file) =>
  collectionSchema.parse(file),
);

/** Collections that Improve found, for Chimera and for other families. */
export const FOUND_COLLECTIONS: readonly Collection[] = [chimeraGs1, chimeraPt1, pegasusGs2, zephyrGs2].map(
  (file) => collectionSchema.parse(file),
);

/** Every collection that comes with the workbench. */
export const SHIPPED_COLLECTIONS: readonly Collection[] = [...BUILT_IN_COLLECTIONS, ...FOUND_COLLECTIONS];

export function shippedCollection(name: string): Collection | undefined {
  return SHIPPED_COLLECTIONS.find((collection) => collection.name === name.toLowerCase());
}
