/** Each but `neutral` names a token, and with `-soft` its background. */
export type Tone = 'neutral' | 'accent' | 'good' | 'warning' | 'danger';

export function toneColours(tone: Tone): { text: string; background: string } {
  return tone === 'neutral'
    ? { text: 'var(--text-muted)', background: 'var(--surface-sunken)' }
    : { text: `var(--${tone})`, background: `var(--${tone}-soft)` };
}
