<script lang="ts">
  import { route } from '../app/route.svelte';
  import Page from '../controls/Page.svelte';
  import SearchField from '../controls/SearchField.svelte';
  import { answer } from '../host/connection.svelte';
  import { manualLink } from './address';
  import Article, { bookmark } from './Article.svelte';

  // The pages are a part of the application that is loaded only when it is wanted.
  const manual = answer(() => import('./pages'));
  let query = $state('');

  const pages = $derived(manual.value?.PAGES ?? []);
  const [wanted, anchor] = $derived(route.item.split('#'));
  const page = $derived(pages.find(({ id }) => id === (wanted || bookmark.page)) ?? pages.at(0));
</script>

<Page title="Manual">
  {#snippet tools()}<SearchField label="Search the manual" bind:value={query} />{/snippet}
  {#snippet left()}
    <div class="contents" role="group" aria-label="Contents">
      {#if query.trim()}
        {#each manual.value?.sectionsWith(query) ?? [] as found (found.section)}
          <a href={manualLink(found.page.id, found.section.anchor)}>
            {found.section.heading}
            <span class="muted small truncate">{found.page.title}</span>
          </a>
        {:else}
          <p class="muted">No page has these words.</p>
        {/each}
      {:else}
        {#each pages as each (each.id)}
          <a href={manualLink(each.id)} aria-current={each === page ? 'page' : undefined}>{each.title}</a>
          {#each each === page ? each.sections.slice(1) : [] as section (section.anchor)}
            <a class="section small" href={manualLink(each.id, section.anchor)}>{section.heading}</a>
          {/each}
        {/each}
      {/if}
    </div>
  {/snippet}
  {#if page}
    {#key page}<Article {page} {anchor} resumes={!wanted} />{/key}
  {:else if manual.error}
    <p class="contents">{manual.error}</p>
  {/if}
</Page>

<style>
  .contents {
    padding: var(--space-3) var(--space-2);
  }
  a {
    display: grid;
    padding: 4px var(--space-2);
    border-radius: var(--radius);
    color: inherit;
    text-decoration: none;
  }
  a:hover {
    background: var(--surface-sunken);
  }
  a[aria-current] {
    background: var(--accent-soft);
    color: var(--accent);
  }
  .section {
    padding-left: var(--space-5);
    color: var(--text-muted);
  }
</style>
