<script lang="ts">
  import { boardName, sameSize, sizeOf, withSide, type Board } from '../../../core/collections/board';
  import type { Collection } from '../../../core/collections/collection';
  import { counted, Inspector, type CollectionReport, type Problem } from '../../../core/collections/inspect';
  import type { Work } from '../../../core/graph/work';
  import Notice from '../../controls/Notice.svelte';
  import Section from '../../controls/Section.svelte';
  import { toneColours, type Tone } from '../../controls/tone';
  import ActionButton from '../ActionButton.svelte';
  import { ACTIONS } from '../actions';
  import { isBlankCollection, withBoard } from '../model/edits';
  import { editor } from '../model/editor.svelte';
  import { derivedInSlices } from '../model/slices.svelte';

  const { report }: { report: CollectionReport | undefined } = $props();

  const MOST_PROBLEMS = 2;
  const SIDES = {
    chimera: [2, 3, 4, 6, 8, 12, 16],
    square: [3, 4, 6, 8, 15, 16, 24],
    cubic: [2, 3, 4, 5, 6, 8],
  };

  const kind = $derived(editor.board.kind);
  const periodic = $derived(editor.board.periodic);
  const inspectors = $derived(
    SIDES[kind].map((side) => new Inspector(withSide({ kind, periodic } as Board, side))),
  );

  function* worstProblems(collection: Collection, at: readonly Inspector[]): Work<(Problem | undefined)[]> {
    const worst: (Problem | undefined)[] = [];
    for (const inspector of at) worst.push((yield* inspector.inspect(collection)).problems.at(0));
    return worst;
  }

  const worst = derivedInSlices(
    () => {
      const { collection } = editor;
      return collection.subgraphs.every(({ pattern }) => pattern)
        ? worstProblems(collection, inspectors)
        : undefined;
    },
    () => inspectors,
  );

  function toneOf(problem: Problem | undefined): Tone {
    return !problem ? 'good' : problem.severity === 'error' ? 'danger' : 'warning';
  }

  const count = $derived(report?.designs.reduce((sum, { subgraphs }) => sum + subgraphs.length, 0) ?? 0);
  // The subgraph's own panel already says that it does not fit, or is over the limit.
  const problems = $derived(
    report?.problems.filter(
      ({ entry }) => entry !== editor.draft.selected || !(editor.misfit || editor.tooWide),
    ),
  );
  const gaps = $derived(report && report.coverage.uncoveredVertices + report.coverage.uncoveredEdges > 0);
</script>

<Section title="Collection">
  {#snippet tools()}
    {#if report}<span class="muted">{counted(count, 'subgraph')}</span>{/if}
    <ActionButton action={ACTIONS.settings} />
  {/snippet}
  {#if isBlankCollection(editor.collection)}
    <p class="muted">
      Draw on the graph, or begin with the paper's collections, lines, cells or random trees.
    </p>
    <ActionButton action={ACTIONS.new}>Start from…</ActionButton>
  {:else if report && problems}
    {#each problems.slice(0, MOST_PROBLEMS) as problem (problem.message + problem.entry)}
      <Notice tone={problem.severity === 'error' && problem.entry !== undefined ? 'danger' : 'warning'}>
        {#if problem.severity === 'error'}<b>Cannot run yet.</b>{/if}
        {problem.message}
      </Notice>
    {/each}
    {#if problems.length > MOST_PROBLEMS}
      <p class="small muted">And {counted(problems.length - MOST_PROBLEMS, 'more problem')}.</p>
    {/if}
    {#if gaps}
      <ActionButton action={ACTIONS.complete}>Complete to a cover</ActionButton>
    {:else if report.problems.length === 0}
      <Notice tone="good">It covers every vertex and edge.</Notice>
    {/if}
  {:else}
    <p class="muted">Checking…</p>
  {/if}
  {#if worst.value}
    <div class="sizes" role="group" aria-label="Checked at each size">
      {#each inspectors as { board }, i (board.rows)}
        {@const problem = worst.value[i]}
        {@const colours = toneColours(toneOf(problem))}
        <button
          type="button"
          aria-pressed={sameSize(sizeOf(board), sizeOf(editor.board))}
          title="{boardName(board)}: {problem?.message ?? 'no problems.'}"
          style:color={colours.text}
          style:background={colours.background}
          onclick={() => editor.change(withBoard(editor.draft, board), 'size')}
        >
          {kind === 'chimera' ? 'C' : ''}{board.rows}{problem ? '!' : ''}
        </button>
      {/each}
    </div>
  {/if}
</Section>

<style>
  .sizes {
    display: flex;
    gap: 3px;
  }
  .sizes button {
    flex: 1;
    height: 24px;
    padding: 0;
    border: 1px solid transparent;
    border-radius: 4px;
    font-size: var(--text-small);
  }
  .sizes [aria-pressed='true'] {
    border-color: currentColor;
    font-weight: 600;
  }
</style>
