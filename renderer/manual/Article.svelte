<script module lang="ts">
  /** Where the reader was, who may be following the tutorial on another screen. */
  export const bookmark = { page: 'docs/tutorial', scroll: 0 };
</script>

<script lang="ts">
  import type { ManualPage } from './pages';

  /** Opens at the `anchor`, or if it `resumes` where it was left. */
  const { page, anchor, resumes }: { page: ManualPage; anchor?: string; resumes: boolean } = $props();

  function findPlace(scroller: HTMLElement): () => void {
    const heading = anchor && scroller.querySelector(`[data-anchor="${CSS.escape(anchor)}"]`);
    const top = resumes ? bookmark.scroll : 0;
    const scroll = (): void => (heading ? heading.scrollIntoView() : scroller.scrollTo({ top }));
    scroll();
    Object.assign(bookmark, { page: page.id, scroll: scroller.scrollTop });
    // A picture that loads moves what is below it.
    scroller.addEventListener('load', scroll, true);
    return () => scroller.removeEventListener('load', scroll, true);
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
<div
  class="scroll"
  role="region"
  aria-label={page.title}
  tabindex="0"
  onscroll={({ currentTarget }) => (bookmark.scroll = currentTarget.scrollTop)}
  {@attach findPlace}
>
  <!-- eslint-disable-next-line svelte/no-at-html-tags -- the project's own pages, with any HTML in them escaped -->
  <article>{@html page.html}</article>
</div>

<style>
  .scroll {
    flex: 1;
    overflow: auto;
  }
  article {
    max-width: 820px;
    margin: 0 auto;
    padding: var(--space-2) var(--space-5) 50vh;
    font-size: 14px;
    line-height: 1.6;
  }
  article :global {
    :is(h2, h3, h4, h5) {
      margin-top: var(--space-5);
      scroll-margin-top: var(--space-4);
    }
    h2 {
      font-size: var(--text-huge);
    }
    h3 {
      font-size: 17px;
    }
    :is(p, ul, ol, pre, table) {
      margin-top: var(--space-3);
    }
    :is(pre, table) {
      display: block;
      overflow-x: auto;
    }
    pre {
      padding: var(--space-3);
    }
    :is(pre, :not(pre) > code) {
      border-radius: 4px;
      background: var(--surface-sunken);
    }
    :not(pre) > code {
      padding: 1px 4px;
    }
    td {
      vertical-align: top;
    }
    img {
      max-width: 100%;
      border: 1px solid var(--border);
      border-radius: var(--radius);
    }
  }
</style>
