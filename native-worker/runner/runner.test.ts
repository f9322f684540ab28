import { afterEach, expect, test, vi } from 'vitest';
import { handle } from '../../core/jobs/job';
import { Runner } from './runner';

afterEach(() => void vi.restoreAllMocks());

test('long set-up is reported a few times a second, and its end once; messages reach the task', async () => {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  const [posted, heard] = [[], []];
  const slow = handle({ name: 'slow' }, () => {
    for (; now < 1000; now++) runner.reportSetUp('planning', now / 1000);
    return {
      advance: () => true,
      progress() {},
      result: () => heard,
      hear: (message) => heard.push(message),
    };
  });
  const runner = new Runner([slow], (message) => posted.push(message));
  const ended = runner.start({ type: 'start', job: 'slow', input: null, progressSeconds: 1 });
  runner.tell('early');
  await ended;
  expect(posted).toMatchObject([
    ...[null, 0.2, 0.4, 0.6, 0.8].map((fraction) => ({ type: 'set-up', progress: { fraction } })),
    { type: 'working' },
    { type: 'done', outcome: { result: ['early'] } },
  ]);
});
