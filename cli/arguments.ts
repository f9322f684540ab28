import { InvalidArgumentError } from 'commander';
import { parseDecimal } from '../core/text/numbers';

type Parser = (text: string) => number;

/** A commander parser for a finite number that `allowed` accepts. */
export function numberThat(expected: string, allowed: (value: number) => boolean): Parser {
  return (text) => {
    const value = parseDecimal(text.trim());
    if (!Number.isFinite(value) || !allowed(value)) throw new InvalidArgumentError(`It must be ${expected}.`);
    return value;
  };
}

export const anyNumber = numberThat('a number', () => true);
export const positiveNumber = numberThat('a number above 0', (value) => value > 0);

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): Parser {
  const range = most === Number.MAX_SAFE_INTEGER ? `${least} or more` : `from ${least} to ${most}`;
  return numberThat(`a whole number, ${range}`, (x) => Number.isInteger(x) && x >= least && x <= most);
}
