import { parseJsonFile } from '../text/json';
import { collectionSchema, type Collection, type Design } from './collection';

/** Reads a collection file, or throws an InputError that names the line and the fault. */
export function parseCollection(bytes: Uint8Array, fileName: string): Collection {
  return parseJsonFile(bytes, collectionSchema, fileName);
}

function tidy({ name, weight, family, phase, pattern, cells }: Design): object {
  return {
    name: name || undefined,
    weight: weight === 1 ? undefined : weight,
    family,
    phase,
    pattern: pattern && { ...pattern, transpose: pattern.transpose ? undefined : false },
    cells,
  };
}

/** The text of a collection's file. Each row of a grid has a line, so that the file shows the picture. */
export function formatCollection(collection: Collection): string {
  const { version, name, description, graph, periodic, widthLimit, schedule, order, search } = collection;
  const head = { version, name, description, graph, periodic, widthLimit, schedule, order, search };
  const { instance, labels, subgraphs } = collection;
  return `${JSON.stringify({ ...head, instance, subgraphs: subgraphs.map(tidy), labels }, null, 2)}\n`;
}
