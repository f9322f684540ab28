// The readers' messages name an option as the command line does. These put it as a dialog and a program know it.
import { CONVENTIONS } from '../model/instance';
import { BOTH_DIRECTIONS, DECIMAL_MARKS, FORMAT_TITLES, HEADER_ANSWERS, type ReadOptions } from './format';

export type ReadOption = keyof ReadOptions;
type Value = NonNullable<ReadOptions[ReadOption]>;

export interface Control {
  readonly label: string;
  /** Each value with its name, where they do not depend on the file. */
  readonly choices: readonly (readonly [Value, string])[];
}

const named = (values: readonly string[], ...names: string[]): Control['choices'] =>
  values.map((value, k) => [value, names[k] ?? value]);

export const CONTROLS: Readonly<Record<ReadOption, Control>> = {
  format: { label: 'Format', choices: Object.entries(FORMAT_TITLES) },
  convention: { label: 'Convention', choices: named(CONVENTIONS) },
  maximise: {
    label: 'Sense',
    choices: [
      [false, 'Minimise'],
      [true, 'Maximise'],
    ],
  },
  weightColumn: { label: 'Weights', choices: [] },
  problem: { label: 'Problem', choices: [] },
  bothDirections: { label: 'Both directions', choices: named(BOTH_DIRECTIONS, 'Add up', 'Count once') },
  header: { label: 'First row', choices: named(HEADER_ANSWERS, 'Header', 'Data') },
  decimal: { label: 'Decimal mark', choices: named(DECIMAL_MARKS, 'Point', 'Comma') },
};

/** A flag, and the word after it, which may be its value. Text in quotes is the user's. */
const FLAG = /"[^"]*"|--([a-z]+(?:-[a-z]+)*)( [a-z]+(?:-[a-z]+)*)?/g;

function reworded(
  text: string,
  word: (option: ReadOption, choice?: readonly [Value, string]) => string,
): string {
  return text.replace(FLAG, (whole, flag?: string, next: string = '') => {
    if (flag === 'maximise' || flag === 'minimise')
      return word('maximise', CONTROLS.maximise.choices[Number(flag === 'maximise')]) + next;
    const option = flag?.replace(/-./g, (joint) => joint[1].toUpperCase()) as ReadOption;
    if (!Object.hasOwn(CONTROLS, option)) return whole;
    const choice = CONTROLS[option].choices.find(([value]) => value === next.trim());
    return word(option, choice) + (choice ? '' : next);
  });
}

/** `--both-directions once` becomes “Both directions: Count once”. */
export function inDialogWords(text: string): string {
  return reworded(text, (option, choice) => `“${CONTROLS[option].label}${choice ? `: ${choice[1]}` : ''}”`);
}

/** `--both-directions once` becomes `{ bothDirections: "once" }`. */
export function inCodeWords(text: string): string {
  return reworded(text, (option, choice) =>
    choice ? `{ ${option}: ${JSON.stringify(choice[0])} }` : `the option ${option}`,
  );
}

/** The options that a message names. */
export function optionsNamedIn(text: string): ReadOption[] {
  const options: ReadOption[] = [];
  reworded(text, (option) => String(options.push(option)));
  return options;
}
