import type { Look } from '../look';

type Outline = readonly (readonly [x: number, y: number])[];

/** A regular polygon with a corner at `turn` degrees from the top, or with `inner` a star. */
function polygon(corners: number, radius: number, turn = 0, inner?: number): Outline {
  const count = inner ? 2 * corners : corners;
  return Array.from({ length: count }, (_, i) => {
    const angle = 2 * Math.PI * (i / count + turn / 360);
    const reach = inner && i % 2 ? inner : radius;
    return [reach * Math.sin(angle), -reach * Math.cos(angle)];
  });
}

function turned(outline: Outline, degrees: number): Outline {
  const [cos, sin] = [Math.cos, Math.sin].map((of) => of((degrees * Math.PI) / 180));
  return outline.map(([x, y]) => [x * cos - y * sin, x * sin + y * cos]);
}

const stretched = (outline: Outline, across: number, up: number): Outline =>
  outline.map(([x, y]) => [across * x, up * y]);

// prettier-ignore
const [ARM, HOURGLASS]: Outline[] = [
  [[-0.33, -1.2], [0.33, -1.2], [0.33, -0.33]],
  [[-0.95, -1], [0.95, -1], [0.15, 0], [0.95, 1], [-0.95, 1], [-0.15, 0]],
];
const PLUS = [0, 90, 180, 270].flatMap((degrees) => turned(ARM, degrees));
const SQUARE = polygon(4, 1.22, 45);
const DIAMOND = polygon(4, 1.25);

/** Each is a closed outline of about the unit circle's area, so that each can be filled or hollow. */
export const MARKER_SHAPES: Readonly<Record<Look['marker'], { name: string; outline: Outline }>> = {
  circle: { name: 'Circle', outline: polygon(24, 1) },
  rect: { name: 'Square', outline: SQUARE },
  triangle: { name: 'Triangle', outline: polygon(3, 1.3) },
  rectRot: { name: 'Diamond', outline: DIAMOND },
  triangleDown: { name: 'Triangle, down', outline: polygon(3, 1.3, 180) },
  crossRot: { name: 'Cross', outline: turned(PLUS, 45) },
  cross: { name: 'Plus', outline: PLUS },
  star: { name: 'Star', outline: polygon(5, 1.4, 0, 0.6) },
  triangleLeft: { name: 'Triangle, left', outline: polygon(3, 1.3, 270) },
  triangleRight: { name: 'Triangle, right', outline: polygon(3, 1.3, 90) },
  pentagon: { name: 'Pentagon', outline: polygon(5, 1.12) },
  hourglass: { name: 'Hourglass', outline: HOURGLASS },
  bowTie: { name: 'Bow tie', outline: turned(HOURGLASS, 90) },
  tallDiamond: { name: 'Tall diamond', outline: stretched(DIAMOND, 0.6, 1.15) },
  wideDiamond: { name: 'Wide diamond', outline: stretched(DIAMOND, 1.15, 0.6) },
  tallBar: { name: 'Tall bar', outline: stretched(SQUARE, 0.5, 1.35) },
  wideBar: { name: 'Wide bar', outline: stretched(SQUARE, 1.35, 0.5) },
  threeStar: { name: 'Star of three', outline: polygon(3, 1.45, 0, 0.38) },
  fourStar: { name: 'Star of four', outline: polygon(4, 1.45, 0, 0.5) },
  sixStar: { name: 'Star of six', outline: polygon(6, 1.35, 0, 0.68) },
};
