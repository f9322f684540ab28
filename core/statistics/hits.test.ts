import { expect, test } from 'vitest';
import { Random } from '../random';
import { hitInterval } from './hits';

test.each([1, 5, 20, 200])(
  'the interval from %i exponential runs holds the true mean 95 times in 100',
  (hits) => {
    const random = new Random(hits);
    const trials = 4000;
    let covered = 0;
    for (let i = 0; i < trials; i++) {
      const runs = Array.from({ length: hits }, () => -Math.log(1 - random.uniform()));
      const steps = runs.reduce((a, b) => a + b);
      const [low, high] = hitInterval({ hits, steps, squaredSteps: runs.reduce((sum, x) => sum + x * x, 0) });
      if ((low * steps) / hits <= 1 && 1 <= (high * steps) / hits) covered++;
    }
    // Five standard errors of the share are 0.017.
    expect(Math.abs(covered / trials - 0.95)).toBeLessThan(0.017);
  },
);
