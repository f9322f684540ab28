import { InputError } from '../../../core/errors';
import { bytesText, roughTimeText } from '../../../core/jobs/exact';
import type { Glass } from './cells';
import { fullTransfer, prunedTransfer } from './transfer';
import type { Ground } from '../work';

/** The most that pruning may waste, as a share of the time that the full table takes. */
const PRUNING_SHARE = 1 / 2;

/**
 * Pruning first where it is likely to pay, and the full table if that fails. If neither fits in `room`, this
 * is the full table, with more bytes than there is room for.
 */
export function chimeraGround(glass: Glass, room: number): Ground {
  const about = {
    algorithm: 'transfer',
    width: 4 * Math.min(glass.shape.rows, glass.shape.columns),
  } as const;
  const full = fullTransfer(glass);
  // The memory of a failed attempt may not have been collected when the full table is made.
  const beforeFull = prunedTransfer(glass, {
    bytes: room - full.bytes,
    seconds: PRUNING_SHARE * full.seconds,
  });
  const pruned = full.bytes <= room ? beforeFull : prunedTransfer(glass, { bytes: room, seconds: Infinity });
  if (!pruned) return { ...about, ...full };
  const fullBytes = bytesText(full.bytes);
  const outcome = beforeFull
    ? `the full table takes ${fullBytes} more and ${roughTimeText(full.seconds)}`
    : `the proof is given up: the full table would take ${fullBytes}`;
  const ground = {
    ...about,
    bytes: pruned.bytes,
    seconds: pruned.seconds,
    caveat: `If too few states can be pruned, ${outcome}.`,
    *run() {
      const state = yield* pruned.run();
      if (state) return state;
      if (!beforeFull) {
        throw new InputError(
          `Too few states of this instance can be pruned to prove it in ${bytesText(pruned.bytes)}, ` +
            `and the full table takes ${fullBytes}, which is over the memory limit.`,
        );
      }
      ground.seconds += full.seconds;
      return yield* full.run();
    },
  };
  return ground;
}
