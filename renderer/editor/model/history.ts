const MOST_STEPS = 500;

/** States that can be undone and redone. Each method returns a new history. */
export class History<State> {
  constructor(
    readonly present: State,
    private readonly past: readonly State[] = [],
    private readonly future: readonly State[] = [],
    private readonly topic?: string,
  ) {}

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Changes in a row with the same `topic`, such as the digits typed into one box, are one step. */
  record(next: State, topic?: string): History<State> {
    const goesOn = topic !== undefined && topic === this.topic;
    return new History(next, goesOn ? this.past : [...this.past, this.present].slice(-MOST_STEPS), [], topic);
  }

  /** A change that is no step of its own, such as selecting. */
  amend(next: State): History<State> {
    return new History(next, this.past, this.future);
  }

  undo(): History<State> {
    if (!this.canUndo) return this;
    const previous = this.past[this.past.length - 1];
    return new History(previous, this.past.slice(0, -1), [this.present, ...this.future]);
  }

  redo(): History<State> {
    const [next, ...later] = this.future;
    return this.canRedo ? new History(next, [...this.past, this.present], later) : this;
  }
}
