/** What is left of a name without its letter case and the marks between its words. */
function folded(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, '');
}

/** The known name that `name` spells in another way: `Burn_In` for `burnIn`. */
export function sameName<Name extends string>(name: string, known: readonly Name[]): Name | undefined {
  const bare = folded(name);
  return known.find((other) => other === name) ?? known.find((other) => bare && folded(other) === bare);
}

/** Edits from one word to the other, where swapping two neighbours is one edit. */
function editDistance(a: string, b: string): number {
  const d = Array.from({ length: a.length + 1 }, (_, i) =>
    Array.from({ length: b.length + 1 }, (_, j) => i + j),
  );
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      d[i][j] = Math.min(d[i - 1][j] + 1, d[i][j - 1] + 1, d[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
      }
    }
  }
  return d[a.length][b.length];
}

/** A sentence that offers the known name nearest to a wrong one or, if none is near, lists them all. */
export function didYouMean(name: string, known: readonly string[]): string {
  const wrong = folded(name.slice(0, 60));
  const [nearest] = known
    .map((other) => ({ other, edits: editDistance(wrong, folded(other)) }))
    .filter(
      ({ other, edits }) =>
        edits <= Math.max(1, other.length / 3) || (wrong.length > 1 && folded(other).startsWith(wrong)),
    )
    .sort((a, b) => a.edits - b.edits);
  return nearest ? `Did you mean "${nearest.other}"?` : `Choose from: ${known.join(', ')}.`;
}
