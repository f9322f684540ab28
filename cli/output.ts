/**
 * Prints a command's result: one JSON value for scripts, or `describe`'s lines for people. Where `-o -` has
 * given standard output to a file's content, the lines go to standard error.
 */
export function report(
  options: { json?: boolean; output?: string },
  value: unknown,
  describe: () => readonly string[],
): void {
  const stream = options.output === '-' && !options.json ? process.stderr : process.stdout;
  stream.write(`${options.json ? JSON.stringify(value) : describe().join('\n')}\n`);
}

const CLEAR_LINE = '\r\x1b[K';

/** Overwrites the line of progress on a terminal. An empty text removes it. */
export function showProgress(text: string): void {
  if (process.stderr.isTTY)
    process.stderr.write(CLEAR_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
}

export function notice(text: string): void {
  showProgress('');
  process.stderr.write(`${text}\n`);
}

/** Lines of aligned columns: the first to the left, the others to the right. */
export function table(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, i) => rows.reduce((most, row) => Math.max(most, row[i].length), 0));
  return rows.map((row) =>
    row
      .map((cell, i) => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i])))
      .join('  ')
      .trimEnd(),
  );
}

/** Lines of `name  value`, with the values aligned. */
export function facts(rows: readonly (readonly [name: string, value: string | number])[]): string[] {
  const width = rows.reduce((most, [name]) => Math.max(most, name.length), 0);
  return rows.map(([name, value]) => `${name.padEnd(width)}  ${value}`);
}
