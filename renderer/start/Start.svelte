<script lang="ts">
  import { hostApi } from '../../core/api/shell';
  import { experimentSchema, type Experiment } from '../../core/experiments/experiment';
  import { presets } from '../../core/experiments/presets';
  import { capitalised } from '../../core/words';
  import tour from '../../resources/examples/first-look.json';
  import { go } from '../app/route.svelte';
  import { attempt } from '../app/toast-list.svelte';
  import Button from '../controls/Button.svelte';
  import { ICONS } from '../controls/icons';
  import { answer, connect } from '../host/connection.svelte';
  import { addExample, chooseImports, EXAMPLES } from '../instances/instance-store.svelte';
  import { editAsNew } from '../new-run/form.svelte';
  import { track } from '../race/track.svelte';
  import { queue, runs } from '../runs/queue.svelte';
  import Card from './Card.svelte';

  const QUICK = '-quick';
  const PRESETS = presets();
  const facts = answer(() => connect(hostApi).facts());

  /** One that has been run before is shown, and not run again. */
  async function show(experiment: Experiment): Promise<void> {
    if (!queue.runs.some(({ name }) => name === experiment.name)) await runs.add(experiment);
    go('results', experiment.name);
  }

  async function race(example: (typeof EXAMPLES)[number]): Promise<void> {
    const name = await addExample(example);
    go('race', name);
    await track.start(name);
  }
</script>

<div class="scroll">
  <div class="stack sheet">
    <header class="stack">
      <h1>Subgraph Workbench</h1>
      <p class="muted lead">
        Update whole subgraphs of a spin glass at once, exactly. Draw your own collections of them, compare
        them with the paper's overnight, and export the figure.
      </p>
      <div class="row">
        <Button
          variant="primary"
          icon={ICONS.play}
          onclick={() => attempt(() => show(experimentSchema.parse(tour)))}
        >
          Run a first comparison
        </Button>
        <Button onclick={() => go('collections')}>Draw a collection</Button>
        <Button icon={ICONS.import} onclick={chooseImports}>Import instances…</Button>
        <Button variant="quiet" icon={ICONS.help} onclick={() => go('manual', 'docs/tutorial')}>
          Follow the tutorial
        </Button>
      </div>
    </header>

    <h2>Ready-made comparisons</h2>
    <div class="cards">
      {#each PRESETS.filter(({ name }) => name.endsWith(QUICK)) as quick (quick.name)}
        {@const full = PRESETS.find(({ name }) => name + QUICK === quick.name)}
        <Card
          title={capitalised(quick.name.replace(QUICK, '').replaceAll('-', ' '))}
          text={quick.description ?? ''}
        >
          <Button icon={ICONS.play} onclick={() => attempt(() => show(quick))}>Run the short one</Button>
          {#if full}<Button variant="quiet" onclick={() => editAsNew(full)}>Set up in full…</Button>{/if}
        </Card>
      {/each}
    </div>

    <h2>Watch four methods race</h2>
    <div class="cards">
      {#each EXAMPLES as example (example.title)}
        <Card title={example.title} text={example.text}>
          <Button icon={ICONS.play} onclick={() => attempt(() => race(example))}>Race</Button>
        </Card>
      {/each}
    </div>

    {#if facts.value}
      <p class="muted small foot">
        Version {facts.value.version}. Your work is kept in <code>{facts.value.workspace}</code>.
      </p>
    {/if}
  </div>
</div>

<style>
  .scroll {
    display: flex;
    flex: 1;
    overflow: auto;
  }
  .sheet {
    max-width: 1040px;
    margin: auto;
    padding: var(--space-5);
  }
  h1 {
    font-size: var(--text-huge);
  }
  .lead {
    max-width: 620px;
    font-size: var(--text-large);
  }
  h2,
  .foot {
    margin-top: var(--space-4);
  }
  .cards {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: var(--space-3);
  }
</style>
