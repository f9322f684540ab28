/**
 * The text of figures is written as in TeX. Between dollar signs, letters are italic, `_` and `^` lower and
 * raise the next character or {group}, and `\beta` or `\langle` name symbols. `\mathrm{SG}` is upright.
 */

/** Markup that prints `text` as it is. Every name that a user chose goes through this. */
export function literal(text: string): string {
  return text.replace(/[\\$]/g, '\\$&');
}
