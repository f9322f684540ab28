import { expect, test } from 'vitest';
import { methodsOf } from '../../core/experiments/experiment';
import { presets } from '../../core/experiments/presets';
import { usualDraft, withChoice } from '../instances/ensemble-draft';
import { changeKind, draftOf, readDraft } from './draft';

test.each(presets())('the form gives back $name as it was, so that a run can be extended', (preset) => {
  expect(readDraft(draftOf(preset)).experiment).toEqual({ ...preset, methods: methodsOf(preset) });
});

test('each error is filed under its own field', () => {
  const draft = draftOf(presets().find(({ kind }) => kind === 'tts'));
  Object.assign(draft, { name: ' ', deadline: 'tomorrow', methods: [] });
  draft.rules.budget = { seconds: 'long', steps: '1.5' };
  const { experiment, errors } = readDraft(draft);
  expect(experiment).toBeUndefined();
  expect(Object.keys(errors).sort()).toEqual([
    'budget.seconds',
    'budget.steps',
    'deadline',
    'methods',
    'name',
  ]);
});

test('a kind that samples keeps only the samplers', () => {
  const draft = draftOf(presets().find(({ name }) => name === 'ground-states'));
  changeKind(draft, 'binder');
  expect(readDraft(draft).experiment?.methods).toEqual([{ method: 'pt-tw0' }, { method: 'pt-tw1' }]);
});

test('defaults follow the graph and the couplings, and what the user typed stays', () => {
  const cubic = withChoice({ ...usualDraft('chimera', 5), sizes: '3 5' }, { family: 'cubic' });
  expect(withChoice(cubic, { gaussian: true })).toMatchObject({ scale: 1, periodic: true, sizes: '3 5' });
  expect(withChoice(usualDraft('chimera', 5), { gaussian: true }).scale).toBe(1);
  expect(withChoice({ ...cubic, scale: 3 }, { family: 'chimera' })).toMatchObject({ scale: 3, range: 7 });
});
