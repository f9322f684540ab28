import { createCanvas, GlobalFonts } from '@napi-rs/canvas';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { PAPER, PAPER_FAMILIES } from '../../../core/charts/looks';
import type { Lettering } from '../../../core/figures/frame';
import { measurer } from '../../../core/figures/paint';

// Figures bring their own font, so that they are the same on every system, and on one that has no fonts.
// Each style is a family of its own, since the canvas confuses two styles that are registered under one name.
const FILES = {
  [PAPER_FAMILIES.upright]: '400Regular/Arimo_400Regular.ttf',
  [PAPER_FAMILIES.italic]: '400Regular_Italic/Arimo_400Regular_Italic.ttf',
};
for (const [family, file] of Object.entries(FILES)) {
  const path = createRequire(import.meta.url).resolve(`@expo-google-fonts/arimo/${file}`);
  // Read here, since native code cannot see into the desktop application's archive.
  if (!GlobalFonts.register(readFileSync(path), family)) throw new Error(`Cannot load the font ${path}.`);
}

/** So large that no system's hinting changes the widths. */
const UNHINTED_SIZE = 1000;

/** 9 pt and 8 pt. A figure in other type is laid out in these, and then magnified. */
export function paperLettering(): Lettering {
  const context = createCanvas(1, 1).getContext('2d') as unknown as CanvasRenderingContext2D;
  return { measure: measurer(context, PAPER, UNHINTED_SIZE), large: 12, small: 32 / 3 };
}
