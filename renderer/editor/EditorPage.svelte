<script lang="ts">
  import { formatCollection } from '../../core/collections/file';
  import { offerActions } from '../app/actions.svelte';
  import { attempt } from '../app/toast-list.svelte';
  import Badge from '../controls/Badge.svelte';
  import Button from '../controls/Button.svelte';
  import Notice from '../controls/Notice.svelte';
  import Page from '../controls/Page.svelte';
  import Section from '../controls/Section.svelte';
  import { follow } from '../host/connection.svelte';
  import { saveFile } from '../host/files';
  import ActionButton from './ActionButton.svelte';
  import { ACTIONS } from './actions';
  import ExportDialog from './dialogs/ExportDialog.svelte';
  import ImagesDialog from './dialogs/ImagesDialog.svelte';
  import LeaderboardDialog from './dialogs/LeaderboardDialog.svelte';
  import NewDialog from './dialogs/NewDialog.svelte';
  import OpenDialog from './dialogs/OpenDialog.svelte';
  import SettingsDialog from './dialogs/SettingsDialog.svelte';
  import DrawingBoard from './DrawingBoard.svelte';
  import { withBoard, withSettings } from './model/edits';
  import { editor, type BoardView } from './model/editor.svelte';
  import { watchFeedback } from './model/feedback.svelte';
  import { changesHeat, coverageHeat } from './model/heat';
  import { collections, hasChanges, keeping, savedName } from './model/library.svelte';
  import { subject } from './model/subject.svelte';
  import { tryIt } from './model/try-it.svelte';
  import NameField from './NameField.svelte';
  import BoardFields from './panels/BoardFields.svelte';
  import CellInset from './panels/CellInset.svelte';
  import CollectionPanel from './panels/CollectionPanel.svelte';
  import ImprovePanel from './panels/ImprovePanel.svelte';
  import InstancePicker from './panels/InstancePicker.svelte';
  import PatternPanel from './panels/PatternPanel.svelte';
  import SubgraphList from './panels/SubgraphList.svelte';
  import SubgraphPanel from './panels/SubgraphPanel.svelte';
  import TryPanel from './panels/TryPanel.svelte';
  import Toolbar from './Toolbar.svelte';

  offerActions(Object.values(ACTIONS));
  const feedback = watchFeedback();

  const changes = $derived(tryIt.outcome?.result.changes);
  const views: { value: BoardView; label: string }[] = $derived([
    { value: 'subgraph', label: 'Subgraph' },
    { value: 'coverage', label: 'Coverage' },
    ...(changes?.length ? [{ value: 'changes', label: 'Changes' } as const] : []),
  ]);
  const heat = $derived.by(() => {
    if (editor.view === 'changes') return changes?.length ? changesHeat(changes) : undefined;
    return editor.view === 'coverage' && feedback.report ? coverageHeat(feedback.report.coverage) : undefined;
  });
  $effect(() => {
    if (!views.some(({ value }) => value === editor.view)) editor.view = 'subgraph';
  });
  const kindName = $derived(editor.traits.noun.replace(/^./, (letter) => letter.toUpperCase()));
  const runs = $derived(feedback.report?.problems.every(({ severity }) => severity !== 'error') ?? false);
  const search = follow(collections.improving);

  const onclose = (): void => (editor.dialog = undefined);
  const exportFile = (): Promise<void> =>
    saveFile(`${editor.collection.name}.json`, formatCollection(editor.collection));
</script>

<Page title="Collections">
  {#snippet tools()}
    <div class="name">
      <NameField
        label="Collection name"
        hideLabel
        value={editor.collection.name}
        oninput={(name) => editor.change(withSettings(editor.draft, { name }), 'collection name')}
      />
    </div>
    {#if hasChanges(editor.draft)}
      <Badge tone="warning">Draft</Badge>
    {:else if savedName(editor.draft)}
      <Badge tone="good">Saved</Badge>
    {/if}
    <ActionButton action={ACTIONS.undo} />
    <ActionButton action={ACTIONS.redo} />
    <span class="grow"></span>
    <ActionButton action={ACTIONS.new} variant="quiet">New…</ActionButton>
    <ActionButton action={ACTIONS.open} variant="quiet">Open…</ActionButton>
    <ActionButton action={ACTIONS.export} variant="quiet">Export…</ActionButton>
    <ActionButton action={ACTIONS.save} variant={hasChanges(editor.draft) ? 'primary' : 'plain'}>
      Save
    </ActionButton>
  {/snippet}

  {#snippet left()}
    <Section title={kindName}>
      <BoardFields
        board={editor.board}
        onchange={(board) => editor.change(withBoard(editor.draft, board), 'size')}
      />
      <InstancePicker />
      {#if subject.hasAutomatic}
        <Button onclick={() => subject.showAutomatic()}>Its automatic collection</Button>
      {/if}
    </Section>
    <ImprovePanel status={search.value} {runs} />
    <div class="filling"><SubgraphList report={feedback.report} /></div>
    {#if editor.traits.unit === 'big vertices'}<CellInset alive={subject.alive} />{/if}
  {/snippet}

  {#if keeping.fault}<Notice tone="danger">The draft could not be kept. {keeping.fault}</Notice>{/if}
  <Toolbar {views} />
  <DrawingBoard {feedback} {heat} alive={subject.alive} />

  {#snippet right()}
    <SubgraphPanel obstruction={feedback.obstruction} />
    {#if editor.design.pattern}<PatternPanel pattern={editor.design.pattern} />{/if}
    <CollectionPanel report={feedback.report} />
    <TryPanel {runs} />
  {/snippet}
</Page>

{#if editor.dialog === 'new'}
  <NewDialog {onclose} />
{:else if editor.dialog === 'open'}
  <OpenDialog {onclose} />
{:else if editor.dialog === 'images'}
  <ImagesDialog {onclose} />
{:else if editor.dialog === 'settings'}
  <SettingsDialog {onclose} />
{:else if editor.dialog === 'leaderboard'}
  <LeaderboardDialog status={search.value} {onclose} />
{:else if editor.dialog === 'export'}
  <ExportDialog
    name={editor.collection.name}
    layout={editor.layout}
    content={heat ?? editor.vertices}
    {onclose}
  >
    <Button onclick={() => attempt(exportFile)}>Collection as JSON</Button>
  </ExportDialog>
{/if}

<style>
  .name {
    width: 200px;
  }
  .filling {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr);
    border-bottom: 1px solid var(--border);
  }
</style>
