<script lang="ts">
  import { nextInChain, previousInChain } from '../../../core/topology/chimera';
  import { editor } from '../model/editor.svelte';

  /** The eight spins of the cell that is pointed at. `alive` says which sites an instance has. */
  const { alive }: { alive?: Uint8Array } = $props();

  const SIZE = 104;
  const MIDDLE = SIZE / 2;
  const PLACES = [18, 35, SIZE - 35, SIZE - 18];

  const h = $derived(editor.pointed & ~1);
  const cell = $derived(editor.layout.places[h].cell);
  const isHeld = (vertex: number): boolean => editor.shown?.inside[vertex] === 1;
  const isAlive = (vertex: number, k: number): boolean => alive?.[4 * vertex + k] !== 0;

  /** H's spins stand in a column, so that their chains run sideways; V's stand in a row. */
  function at(vertex: number, k: number, along = MIDDLE): string {
    return vertex & 1 ? `${PLACES[k]} ${along}` : `${along} ${PLACES[k]}`;
  }

  const spins = $derived([h, h + 1].flatMap((vertex) => [0, 1, 2, 3].map((k) => ({ vertex, k }))));
  const living = $derived(spins.filter(({ vertex, k }) => isAlive(vertex, k)));
  const couplers = $derived(
    living.flatMap(({ vertex, k }) => {
      const chain = [previousInChain(editor.board, vertex), nextInChain(editor.board, vertex)]
        .map((other, side) => ({ other, path: `M${at(vertex, k)}L${at(vertex, k, side * SIZE)}` }))
        .filter(({ other }) => other >= 0 && isAlive(other, k));
      const across = living
        .filter((spin) => spin.vertex > vertex)
        .map((spin) => ({ other: spin.vertex, path: `M${at(vertex, k)}L${at(spin.vertex, spin.k)}` }));
      return [...chain, ...across].map(({ other, path }) => ({
        path,
        held: isHeld(vertex) && isHeld(other),
      }));
    }),
  );
</script>

<div class="row inset">
  <svg viewBox="0 0 {SIZE} {SIZE}" width={SIZE} height={SIZE} aria-hidden="true">
    {#each couplers as { path, held } (path)}<path d={path} class:held />{/each}
    {#each spins as { vertex, k }, i (i)}
      <g transform="translate({at(vertex, k)})">
        {#if isAlive(vertex, k)}
          <circle r="4.5" class:held={isHeld(vertex)} />
        {:else}
          <path class="dead" d="M-3.5-3.5l7 7m0-7l-7 7" />
        {/if}
      </g>
    {/each}
  </svg>
  <div class="small">
    <h2>Cell ({cell[0]}, {cell[1]})</h2>
    <p class="muted">Four spins of H, coupled along the row, and four of V, along the column.</p>
    {#if alive}<p>{8 - living.length || 'None'} dead.</p>{/if}
  </div>
</div>

<style>
  .inset {
    flex: none;
    gap: var(--space-3);
    padding: var(--space-3) var(--space-4);
  }
  svg {
    flex: none;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
    fill: var(--surface);
    stroke: var(--border-strong);
  }
  .held {
    fill: var(--accent);
    stroke: var(--accent);
  }
  .dead {
    stroke: var(--danger);
    stroke-linecap: round;
    stroke-width: 2;
  }
</style>
