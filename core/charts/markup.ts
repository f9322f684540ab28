/**
 * The text of figures is written as in TeX. Between dollar signs, letters are italic, `_` and `^` lower and
 * raise the next character or {group}, and `\beta` or `\langle` name symbols. `\mathrm{SG}` is upright.
 */

export type Atom =
  | { readonly kind: 'text'; readonly text: string; readonly italic: boolean }
  | { readonly kind: 'scripts'; readonly sub: readonly Atom[]; readonly sup: readonly Atom[] }
  | { readonly kind: 'root' | 'bar'; readonly body: readonly Atom[] };

/** Markup that prints `text` as it is. Every name that a user chose goes through this. */
export function literal(text: string): string {
  return text.replace(/[\\$]/g, '\\$&');
}

const THIN_SPACE = '\u2009';

const GREEK =
  'alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ iota ι kappa κ lambda λ mu μ ' +
  'nu ν xi ξ pi π rho ρ sigma σ tau τ upsilon υ phi ϕ varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ ' +
  'Lambda Λ Xi Ξ Pi Π Sigma Σ Phi Φ Psi Ψ Omega Ω';
const SIGNS =
  'langle ⟨ rangle ⟩ pm ± times × cdot · le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ approx ≈ sim ~ equiv ≡ to → ' +
  'infty ∞ partial ∂ sum ∑ ell ℓ hbar ℏ prime ′ dots … ldots …';

const SYMBOLS = new Map<string, string>([
  ...[...`${GREEK} ${SIGNS}`.matchAll(/(\w+) (\S)/g)].map(([, name, symbol]) => [name, symbol] as const),
  ...[...'$%&#_{}|\\ '].map((sign) => [sign, sign] as const),
  [',', THIN_SPACE],
  [';', ' '],
  ...['!', 'left', 'right'].map((ignored) => [ignored, ''] as const),
]);
const FUNCTIONS = ['log', 'ln', 'exp', 'sin', 'cos', 'tanh', 'min', 'max'];
const UPRIGHT = ['mathrm', 'text', 'textrm', 'operatorname'];
const RELATIONS = '=<>≤≥≠≈~≡→';
const OPERATORS = '+−±×';

const upright = (text: string): Atom => ({ kind: 'text', text, italic: false });

/** Reads what stands between two dollar signs. */
class Formula {
  readonly unknown: string[] = [];
  readonly #tokens: string[];

  constructor(source: string) {
    this.#tokens = source.match(/\\[a-zA-Z]+|\\.|./gsu) ?? [];
  }

  /** All of it. A closing brace that closes nothing is passed over. */
  whole(): Atom[] {
    const atoms: Atom[] = [];
    while (this.#tokens.length > 0) atoms.push(...this.#group(false, false));
    return atoms;
  }

  /** The atoms up to the closing brace. A script is `tight`: it has no spaces around its signs. */
  #group(tight: boolean, isUpright: boolean): Atom[] {
    const atoms: Atom[] = [];
    for (let token = this.#tokens.shift(); token && token !== '}'; token = this.#tokens.shift()) {
      if (token === '\\rm') isUpright = true;
      else if (token === '_' || token === '^') this.#addScript(atoms, token, isUpright);
      else atoms.push(...this.#atoms(token, tight, isUpright, atoms.at(-1)));
    }
    return atoms;
  }

  #argument(tight: boolean, isUpright: boolean): Atom[] {
    while (this.#tokens[0] === ' ') this.#tokens.shift();
    const token = this.#tokens.shift();
    return token ? this.#atoms(token, tight, isUpright) : [];
  }

  /** A subscript and a superscript of one symbol stand above each other. */
  #addScript(atoms: Atom[], sign: '_' | '^', isUpright: boolean): void {
    const side = sign === '_' ? 'sub' : 'sup';
    const last = atoms.at(-1);
    const joins = last?.kind === 'scripts' && last[side].length === 0;
    const scripts = joins ? last : { kind: 'scripts' as const, sub: [], sup: [] };
    if (joins) atoms.pop();
    atoms.push({ ...scripts, [side]: this.#argument(true, isUpright) });
  }

  #atoms(token: string, tight: boolean, isUpright: boolean, before?: Atom): Atom[] {
    if (token === '{') return this.#group(tight, isUpright);
    if (token === ' ') return isUpright && before ? [upright(' ')] : [];
    const followsOperand =
      before !== undefined && (before.kind !== 'text' || !/[\s([{⟨/−+±]$/.test(before.text));
    const name = token.startsWith('\\') ? token.slice(1) : '';
    if (UPRIGHT.includes(name)) return this.#argument(true, true);
    if (name === 'sqrt') return [{ kind: 'root', body: this.#argument(tight, isUpright) }];
    if (name === 'bar' || name === 'overline')
      return [{ kind: 'bar', body: this.#argument(tight, isUpright) }];
    if (FUNCTIONS.includes(name)) return this.#function(name, followsOperand);
    const symbol = name ? SYMBOLS.get(name) : token === '-' && !isUpright ? '−' : token;
    if (symbol === undefined) this.unknown.push(token);
    if (!symbol) return symbol === '' ? [] : [upright(token)];
    if (!tight && (RELATIONS.includes(symbol) || (OPERATORS.includes(symbol) && followsOperand)))
      return [upright(`${before ? ' ' : ''}${symbol} `)];
    if (!tight && symbol === ',') return [upright(', ')];
    return [{ kind: 'text', text: symbol, italic: !isUpright && /[a-zA-Zα-ωϕ]/.test(symbol) }];
  }

  #function(name: string, followsOperand: boolean): Atom[] {
    const atoms = [upright(followsOperand ? THIN_SPACE + name : name)];
    for (let next = this.#tokens[0]; next === '_' || next === '^' || next === ' '; next = this.#tokens[0]) {
      this.#tokens.shift();
      if (next !== ' ') this.#addScript(atoms, next, false);
    }
    return /^[^(}]/.test(this.#tokens[0] ?? '') ? [...atoms, upright(THIN_SPACE)] : atoms;
  }
}

export interface Parsed {
  /** A line may break after any word. Each has its closing space, and a formula is never split. */
  readonly words: readonly (readonly Atom[])[];
  /** Commands that mean nothing here. They are printed as they were typed. */
  readonly unknown: readonly string[];
}

/** Any text can be read: a dollar sign without a partner is printed. */
export function parseMarkup(markup: string): Parsed {
  const words: Atom[][] = [[]];
  const unknown: string[] = [];
  const printable = markup.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ');
  for (const [token, source] of printable.matchAll(/\$((?:\\.|[^$\\])+)\$|\\[$\\]|./gsu)) {
    const word = words[words.length - 1];
    if (source === undefined) {
      word.push(upright(token.replace(/^\\(?=.)/, '')));
      if (token === ' ' || token === '-') words.push([]);
    } else {
      const formula = new Formula(source);
      word.push(...formula.whole());
      unknown.push(...formula.unknown);
    }
  }
  return { words: words.filter((word) => word.length > 0), unknown };
}

function spelt(atoms: readonly Atom[]): string {
  const parts = atoms.map((atom) => {
    if (atom.kind === 'text') return atom.text;
    if (atom.kind !== 'scripts') return (atom.kind === 'root' ? '√' : '') + spelt(atom.body);
    return spelt(atom.sub) + (atom.sup.length > 0 ? `^${spelt(atom.sup)}` : '');
  });
  return parts.join('');
}

/** Markup as one line of plain text, for a screen reader or a message. */
export function plainText(markup: string): string {
  return spelt(parseMarkup(markup).words.flat());
}
