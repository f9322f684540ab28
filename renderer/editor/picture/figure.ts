import { paint } from './canvas';
import type { BoardBox, BoardLayout } from './layout';
import type { Palette } from './palette';
import type { Scene } from './scene';
import { graphScene, heatScene, labelsScene, platesScene, subgraphScene, type Heat } from './scenes';
import { viewportOn } from './view';

/** One column of a two-column journal. */
export const FIGURE_MILLIMETRES = 86;
/** 600 dots an inch at that width. */
const FIGURE_DOTS = 2032;

export interface BoardFigure {
  readonly scene: Scene;
  readonly bounds: BoardBox;
}

function colourBar(
  { title, least, most, format }: Heat,
  under: BoardBox,
  size: number,
  palette: Palette,
): Scene {
  const [middle, y, half] = [under.x + under.width / 2, under.y + under.height, under.width / 4];
  const step = (2 * half) / palette.ramp.length;
  const labels = [
    { x: middle - half - 2 * size, y: y + size / 2, text: format(least) },
    { x: middle + half + 2 * size, y: y + size / 2, text: format(most) },
    { x: middle, y: y + 2.2 * size, text: title },
  ];
  return [
    // Each shade lies under the next, so that no hairline shows between them.
    ...palette.ramp.map((colour, shade) => {
      const box = { x: middle - half + shade * step, y, width: 2 * half - shade * step, height: size };
      return { kind: 'boxes', colour, rounding: 0, boxes: [box] } as const;
    }),
    { kind: 'texts', colour: palette.text, size, labels },
  ];
}

/** A subgraph or a heat map as it goes into a paper: without the editor's marks, on white. */
export function figureOf(
  layout: BoardLayout,
  content: Int32Array | Heat,
  palette: Palette,
  labelled: boolean,
): BoardFigure {
  // Seven points, where the figure is one column wide.
  const size = layout.bounds.width / 35;
  const isHeat = 'title' in content;
  const bounds = { ...layout.bounds, height: layout.bounds.height + (isHeat ? 3.6 * size : 0) };
  const scene: Scene = [
    { kind: 'boxes', colour: palette.paper, rounding: 0, boxes: [bounds] },
    ...platesScene(layout, palette),
    ...(labelled ? labelsScene({ ...layout, labelSize: 1.25 * layout.labelSize }, palette) : []),
    ...graphScene(layout, palette),
    ...(isHeat
      ? [...heatScene(layout, content, palette), ...colourBar(content, layout.bounds, size, palette)]
      : subgraphScene(layout, content, palette.held)),
  ];
  return { scene, bounds };
}

export function pngOf({ scene, bounds }: BoardFigure): Promise<Blob> {
  const dots = Math.min(FIGURE_DOTS, (4 * FIGURE_DOTS * bounds.width) / bounds.height);
  const size = { width: Math.round(dots), height: Math.round((dots * bounds.height) / bounds.width) };
  const canvas = new OffscreenCanvas(size.width, size.height);
  paint(canvas, scene, viewportOn(bounds, size), 1);
  return canvas.convertToBlob({ type: 'image/png' });
}
