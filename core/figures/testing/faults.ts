import { grown, overlap, type Box, type Spot } from '../geometry';
import { labelsOf, type FigureLayout } from '../layout';
import { boxOf, type Label } from '../typeset';

export const textOf = ({ block }: Label) => block.pieces.map(({ text }) => text).join('');

const holds = (outer: Box, inner: Box) =>
  inner.left >= outer.left &&
  inner.right <= outer.right &&
  inner.top >= outer.top &&
  inner.bottom <= outer.bottom;

/** Whether a line meets a box, by the separating axis theorem, which the layout does not use. */
function crosses(a: Spot, b: Spot, box: Box) {
  const span = {
    left: Math.min(a.x, b.x),
    right: Math.max(a.x, b.x),
    top: Math.min(a.y, b.y),
    bottom: Math.max(a.y, b.y),
  };
  const sides = [box.left, box.right].flatMap((x) =>
    [box.top, box.bottom].map((y) => Math.sign((b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x))),
  );
  return overlap(span, box) && new Set(sides).size > 1;
}

/** Each way in which a layout falls short of the journal style. */
export function faultsOf(layout: FigureLayout): string[] {
  const { page, frame, marks, panels } = layout;
  const faults: string[] = [];
  const paper = { left: 0, top: 0, right: page.width, bottom: page.height };
  const labels = labelsOf(layout).filter(({ block }) => block.width > 0);
  labels.forEach((label, i) => {
    const box = boxOf(label);
    if (!holds(paper, box)) faults.push(`"${textOf(label)}" leaves the page`);
    if (overlap(box, frame.box) && !holds(frame.box, box))
      faults.push(`"${textOf(label)}" crosses the frame`);
    for (const other of labels.slice(0, i))
      if (overlap(box, boxOf(other))) faults.push(`"${textOf(label)}" overlaps "${textOf(other)}"`);
  });
  for (const name of ['x', 'y'] as const) {
    const { ticks, labels: own } = frame[name];
    const distinct = new Set(own.map(textOf)).size;
    if (!ticks && (distinct < 3 || distinct < own.length))
      faults.push(`${name} has ticks ${own.map(textOf)}`);
  }
  for (const { box } of panels.filter((panel) => overlap(panel.box, frame.box))) {
    for (const { curve, markers, radius, bars, line } of marks) {
      const hidden =
        markers.some(({ x, y }) => overlap(box, grown({ left: x, right: x, top: y, bottom: y }, radius))) ||
        [line, ...bars].some((corners) => corners.slice(1).some((spot, i) => crosses(corners[i], spot, box)));
      if (hidden) faults.push(`a panel hides ${curve.name}`);
    }
  }
  const { left, right, top, bottom } = frame.box;
  if (right - left < 0.55 * page.width || bottom - top < 0.4 * page.height) faults.push('the frame is small');
  return faults;
}
