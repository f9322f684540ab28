import type { CollectionReport } from '../../../core/collections/inspect';
import { groupsToAdd, outsideOf } from '../../../core/collections/sketch';
import { findObstruction } from '../../../core/graph/obstruction';
import { WidthGuard } from '../../../core/graph/width-guard';
import { untrack } from 'svelte';
import { editor } from './editor.svelte';
import { derivedInSlices } from './slices.svelte';

/** The verdicts that can take longer than a frame on a large graph, and so may lag behind the drawing. */
export interface Feedback {
  /** The vertices that would break the width limit. */
  readonly blocked: readonly number[];
  /** The cycle or core that breaks it. */
  readonly obstruction: readonly number[];
  readonly report: CollectionReport | undefined;
}

/** Always the same list, so that nothing is painted again for it. */
const NONE: readonly number[] = [];

/** Keeps the feedback up to date while the calling component lives. */
export function watchFeedback(): Feedback {
  const subgraph = $derived([editor.draft.id, editor.draft.selected, editor.placement, editor.limit].join());
  const onBoard = $derived({ subgraph, board: editor.board });
  const id = $derived(editor.draft.id);
  const count = $derived(editor.collection.subgraphs.length);
  const entries = $derived({ id, count, board: editor.board });

  const blocked = derivedInSlices(
    () => {
      const { shown, graph, vertices, limit } = editor;
      if (!shown || limit === undefined || editor.tooWide) return undefined;
      return new WidthGuard(graph, vertices, limit).refusals(groupsToAdd(shown, outsideOf(shown)));
    },
    () => onBoard,
  );
  const obstruction = derivedInSlices(
    () => {
      if (!editor.tooWide || editor.limit === undefined) return undefined;
      const pointed = untrack(() => editor.pointed);
      return findObstruction(editor.graph, editor.vertices, editor.limit, [
        pointed,
        ...editor.graph[pointed],
      ]);
    },
    () => onBoard,
  );
  const report = derivedInSlices(
    () => editor.inspector.inspect(editor.collection),
    () => entries,
  );

  const outside = $derived(blocked.value?.flat().filter((vertex) => !editor.shown?.inside[vertex]) ?? []);
  const inside = $derived(obstruction.value?.filter((vertex) => editor.shown?.inside[vertex]) ?? NONE);
  return {
    get blocked() {
      return outside;
    },
    get obstruction() {
      return inside;
    },
    get report() {
      return report.value;
    },
  };
}
