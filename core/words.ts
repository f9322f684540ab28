export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** A schema's message, which is written to follow a colon, as a sentence of its own. */
export function sentence(text: string): string {
  return capitalised(text).replace(/[^.?]$/, '$&.');
}

/** A time that is only an estimate, without digits that it has not earned. */
export function roughTime(seconds: number): string {
  if (seconds < 50) return `${Number(Math.max(1, seconds).toPrecision(1))} s`;
  const minutes = Math.round(seconds / 60);
  if (minutes < 90) return `${minutes} min`;
  const [amount, unit] = minutes < 48 * 60 ? [minutes / 60, 'h'] : [minutes / 1440, 'days'];
  return `${Number(amount.toPrecision(2)).toLocaleString('en')} ${unit}`;
}

/** `a, b and c`. */
export function andList(items: readonly string[]): string {
  return new Intl.ListFormat('en-GB').format(items);
}
