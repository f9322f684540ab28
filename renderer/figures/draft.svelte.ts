import { figuresApi } from '../../core/api/figures';
import type { ChartSpec } from '../../core/charts/chart';
import { messageOf } from '../../core/errors';
import {
  DEFAULT_FIGURE,
  editsFor,
  FIGURE_PRESETS,
  subjectOf,
  withAxisEdit,
  withFigure,
  withSeriesEdit,
  type FigureEdits,
  type KeptFigure,
} from '../../core/figures/edits';
import { connect } from '../host/connection.svelte';

export const figures = connect(figuresApi);

type Sizes = Record<keyof typeof DEFAULT_FIGURE, number>;

const ONE_COLUMN: Sizes = { ...DEFAULT_FIGURE, ...FIGURE_PRESETS['one-column'] };
/** A figure that has not been edited takes the sizes that were last used, since a paper's figures share them. */
let lastSizes = ONE_COLUMN;
/** The edits of charts that belong to no run, such as a race's, last as long as the page. */
let ofNoRun: KeptFigure[] = [];

/** `edits` with the zoom, the scales and the hidden series of the screen. */
function adjusted(edits: FigureEdits, { x, y, series = [] }: FigureEdits): FigureEdits {
  const given = (axis = {}): object =>
    Object.fromEntries(Object.entries(axis).filter(([, value]) => value !== undefined));
  return series.reduce(withSeriesEdit, withAxisEdit(withAxisEdit(edits, 'x', given(x)), 'y', given(y)));
}

/** The figure in the editor. Every change is kept with the run at once. */
export class FigureDraft {
  /** Undefined until those that were kept have been read. */
  edits = $state.raw<FigureEdits & Sizes>();
  /** Why the edits cannot be read or kept. */
  fault = $state('');
  #isWriting = false;

  constructor(
    readonly chart: ChartSpec,
    readonly run: string | undefined,
    adjustments: FigureEdits,
  ) {
    void this.#read().then((kept) => {
      this.edits = { ...lastSizes, ...adjusted(editsFor(kept, chart) ?? {}, adjustments) };
    });
  }

  async #read(): Promise<KeptFigure[]> {
    try {
      return this.run === undefined ? ofNoRun : await figures.kept(this.run);
    } catch (error) {
      this.fault = `The kept edits cannot be read. ${messageOf(error)}`;
      return [];
    }
  }

  change(edits: FigureEdits): void {
    this.edits = { ...ONE_COLUMN, ...this.edits, ...edits };
    void this.keep();
  }

  reset(): void {
    this.edits = ONE_COLUMN;
    void this.keep();
  }

  /** Changes that come during a write share the next one. */
  async keep(): Promise<void> {
    const { edits, run } = this;
    if (!edits || this.#isWriting) return;
    const { width, height, typeSize, dpi } = edits;
    lastSizes = { width, height, typeSize, dpi };
    const figure = { subject: subjectOf(this.chart), edits };
    if (run === undefined) return void (ofNoRun = withFigure(ofNoRun, figure));
    this.#isWriting = true;
    this.fault = await figures.keep({ run, figure }).then(
      () => '',
      (error: unknown) => `The edits are not kept. ${messageOf(error)}`,
    );
    this.#isWriting = false;
    if (this.edits !== edits) await this.keep();
  }
}
