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

const FIELDS: usize = memory.data(16, 16);
/** V8 takes four instructions to build a constant vector, and one to load it. */
const SIXTEENS: usize = memory.data<u8>([16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16], 16);

/**
 * A spin lies against its field if a random byte is below the leading bits of the chance, which are at most 128.
 * The byte 255 leaves it open, and 64 more bits then decide with the rest of the chance, so nothing is rounded.
 * Which spins are open does not depend on the fields, so the processor knows it long before it needs to.
 */
export class ByteDraw {
  /** -1 in the lanes whose spin is drawn up, and 0 in the others. An open spin lies along its field. */
  @inline static leading(fields: v128, bytes: v128, at: Temperature): v128 {
    const chances = at.leadingChances;
    const sizes = i8x16.abs(fields);
    // A swizzle gives 0 for an index beyond its 16 entries. At most temperatures the later ones are all 0.
    let chance = v128.swizzle(v128.load(chances), sizes);
    if (load<u8>(chances, 16)) {
      const sixteen = v128.load(SIXTEENS);
      let index = i8x16.sub(sizes, sixteen);
      chance = v128.or(chance, v128.swizzle(v128.load(chances, 16), index));
      if (load<u8>(chances, 32)) {
        chance = v128.or(chance, v128.swizzle(v128.load(chances, 32), (index = i8x16.sub(index, sixteen))));
        chance = v128.or(chance, v128.swizzle(v128.load(chances, 48), i8x16.sub(index, sixteen)));
      }
    }
    // A spin is up if its field is negative and it lies along it, or neither.
    return i8x16.eq(i8x16.lt_s(fields, i8x16.splat(0)), i8x16.ge_u(bytes, chance));
  }

  /** A bit for each lane that is open. */
  @inline static open(bytes: v128): u32 {
    return i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(-1)));
  }

  /** 1 if an open spin turns against its field, and otherwise 0. */
  @inline static turns(field: i32, at: Temperature): i32 {
    return <i32>(Random.bits() < load<u64>(at.remainingChances + 8 * abs(field)));
  }

  /** The whole draw, as a bit for each spin that is up. */
  @inline static spins(fields: v128, bytes: v128, at: Temperature): u32 {
    let up = i8x16.bitmask(ByteDraw.leading(fields, bytes, at));
    for (let open = ByteDraw.open(bytes); open; open &= open - 1) {
      v128.store(FIELDS, fields);
      up ^= ByteDraw.turns(load<i8>(FIELDS + ctz(open)), at) << ctz(open);
    }
    return up;
  }
}
