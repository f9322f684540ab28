// How a series is drawn. Methods declare their own looks, and charts use them.
import { z } from 'zod';

export const MARKERS = [
  ...(['circle', 'rect', 'triangle', 'rectRot', 'triangleDown', 'crossRot', 'cross', 'star'] as const),
  ...(['triangleLeft', 'triangleRight', 'pentagon', 'hourglass', 'bowTie', 'tallDiamond'] as const),
  ...(['wideDiamond', 'tallBar', 'wideBar', 'threeStar', 'fourStar', 'sixStar'] as const),
] as const;

/** A wish: where two series of a chart ask for one colour or one marker, the later is given another. */
export const lookSchema = z.object({
  /** An index into the palette. A guide has none, and is grey. */
  colour: z.int().min(0).optional(),
  marker: z.enum(MARKERS),
  /** An index into the dash patterns; 0 is solid. */
  dash: z.int().min(0).optional(),
});

export type Look = z.infer<typeof lookSchema>;
