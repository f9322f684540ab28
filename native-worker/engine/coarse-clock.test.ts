import { expect, test } from 'vitest';
import { Random } from '../../core/random';
import { CoarseClock } from './coarse-clock';

const TICK = 1 / 64;

/** A process that has the processor for `turn` seconds, and then waits for `wait`. Returns its way to time work. */
function simulate(turn: number, wait: number) {
  const clock = new CoarseClock();
  let cpu = 0.4 * TICK;
  const ticks = () => TICK * Math.floor(cpu / TICK);
  const wall = () => cpu + wait * Math.floor(cpu / turn);
  return (seconds: number, asleep = 0) => {
    const before = { ticks: ticks(), wall: wall() };
    cpu += seconds;
    return clock.secondsIn(ticks() - before.ticks, wall() - before.wall + asleep);
  };
}

test('on an idle machine, work far shorter than a tick is timed exactly, before and after a sleep', () => {
  const time = simulate(1, 0);
  const random = new Random(1);
  for (let i = 0; i < 2000; i++) {
    if (i === 1000) expect(time(0.001, 3600)).toBeLessThanOrEqual(2 * TICK);
    const seconds = 1e-5 * (1 + random.below(3000));
    expect(time(seconds) / seconds).toBeCloseTo(1, 6);
  }
});

test.each([
  ['whole ticks', 2 * TICK, 2 * TICK],
  ['any length', 0.1037, 0.0871],
])('between waits of %s, quick and slow trials keep their times, and none gets 0', (_, turn, wait) => {
  const time = simulate(turn, wait);
  const random = new Random(1);
  const trials = Array.from({ length: 20_000 }, (_, i) => {
    const seconds = (i % 2 ? 0.002 : 0.02) * (0.5 + random.below(1e6) / 1e6);
    return { seconds, timed: time(seconds) };
  });
  for (const parity of [0, 1]) {
    const method = trials.filter((_, i) => i % 2 === parity);
    const total = (key: string) => method.reduce((sum, trial) => sum + trial[key], 0);
    expect(method.every(({ timed }) => timed > 0)).toBe(true);
    expect(Math.abs(total('timed') / total('seconds') - 1)).toBeLessThan(turn === wait ? 0.01 : 0.1);
  }
});
