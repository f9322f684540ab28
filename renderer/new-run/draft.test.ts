import { expect, test } from 'vitest';
import { methodsOf } from '../../core/experiments/experiment';
import { presets } from '../../core/experiments/presets';
import { draftOf, readDraft } from './draft';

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
