import { CHIMERA } from './chimera';
import type { BoardKind, BoardTraits, FamilyTraits } from './family';
import { GENERAL } from './general';
import { CUBIC, SQUARE } from './lattice';
import { PEGASUS } from './pegasus';
import { ZEPHYR } from './zephyr';

export type Family = Exclude<BoardKind, 'general'>;

/** In the order in which they are offered, and in which a file is tried against them. */
export const FAMILY_TRAITS: Readonly<Record<Family, FamilyTraits>> = {
  chimera: CHIMERA,
  square: SQUARE,
  cubic: CUBIC,
  pegasus: PEGASUS,
  zephyr: ZEPHYR,
};

export const FAMILIES = Object.keys(FAMILY_TRAITS) as readonly Family[];

export function traitsOf(kind: BoardKind): BoardTraits {
  return kind === 'general' ? GENERAL : FAMILY_TRAITS[kind];
}
