import { experimentSchema, type Experiment } from './experiment';

const FILES = import.meta.glob('../../resources/presets/*.json', { eager: true, import: 'default' });

/** Ready-made experiments. One whose name ends in `-quick` takes about a minute. */
export function presets(): Experiment[] {
  return Object.values(FILES)
    .map((file) => experimentSchema.parse(file))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}
