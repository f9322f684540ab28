// The heat bath for spins whose local fields are small whole numbers, sixteen at a time.
import { BYTE_FIELD_LIMIT } from '../codes';
import { Random } from '../random';
import { Temperature } from '../temperature';
import { beta } from '../vector-math';

/** For the beta that is set. */
export function fillChances(at: Temperature): void {
  for (let size = 0; size < BYTE_FIELD_LIMIT; size++) {
    const chance = 256 / (1 + Math.exp(2 * beta * size));
    store<u8>(at.leadingChances + size, <u8>chance);
    store<u64>(at.remainingChances + 8 * size, <u64>((chance - floor(chance)) * 18446744073709551616.0));
  }
}

const SIZES: usize = memory.data(16, 16);
/** Zeros, but for the 17th byte: a load from the right place marks any one lane. */
const ONE_LANE: usize = memory.data(32, 16);
store<i8>(ONE_LANE + 16, -1);

export class ByteDraw {
  /**
   * Returns -1 in the lanes whose spin is drawn up, and 0 in the others. A random byte against the leading
   * bits of a chance settles all but 1 spin in 256, and that one gets 64 more bits, so nothing is rounded.
   */
  @inline static spins(fields: v128, bytes: v128, at: Temperature): v128 {
    const chances = at.leadingChances;
    const sizes = i8x16.abs(fields);
    // A swizzle gives 0 for an index beyond its 16 entries. At most temperatures the later ones are all 0.
    let chance = v128.swizzle(v128.load(chances), sizes);
    if (load<u8>(chances, 16)) {
      const sixteen = i8x16.splat(16);
      let index = sizes;
      chance = v128.or(chance, v128.swizzle(v128.load(chances, 16), (index = i8x16.sub(index, sixteen))));
      chance = v128.or(chance, v128.swizzle(v128.load(chances, 32), (index = i8x16.sub(index, sixteen))));
      chance = v128.or(chance, v128.swizzle(v128.load(chances, 48), i8x16.sub(index, sixteen)));
    }
    // A spin is up if its field is negative and it lies along it, or neither.
    let up = i8x16.eq(i8x16.lt_s(fields, i8x16.splat(0)), i8x16.ge_u(bytes, chance));
    for (let open = i8x16.bitmask(i8x16.eq(bytes, chance)); open; open &= open - 1) {
      v128.store(SIZES, sizes);
      const rest = load<u64>(at.remainingChances + 8 * <usize>load<u8>(SIZES + ctz(open)));
      const turned = i8x16.splat(-(<i8>(Random.bits() < rest)));
      up = v128.xor(up, v128.and(turned, v128.load(ONE_LANE + 16 - ctz(open))));
    }
    return up;
  }
}
