import type { Command } from 'commander';
import type { Choices } from '../core/charts/view';
import { InputError } from '../core/errors';
import type { FitRange } from '../core/experiments/summary/fits';
import type { Summary } from '../core/experiments/summary/summary';
import { didYouMean } from '../core/text/suggest';
import { anyNumber, positiveNumber } from './arguments';
import { choiceOption } from './instance-options';

const COLLAPSED = { xi_over_l: 'xiOverL', binder_ratio: 'binderRatio' } as const;

export interface AnalysisOptions extends FitRange, Partial<Pick<Choices, 'tc' | 'nu' | 'ensemble'>> {
  readonly collapse?: keyof typeof COLLAPSED;
}

export function withFitOptions(command: Command): Command {
  return command
    .option('--fit-from <size>', 'the smallest size that lines are fitted to', positiveNumber)
    .option('--fit-to <size>', 'the largest', positiveNumber);
}

export function withAnalysisOptions(command: Command): Command {
  return withFitOptions(command.optionsGroup('Fits and collapses:'))
    .addOption(
      choiceOption('--collapse <quantity>', 'what the chart "collapse" shows', Object.keys(COLLAPSED)),
    )
    .option('--ensemble <name>', "which sizes it shows (default: the largest group's ensemble)")
    .option('--tc <temperature>', 'its critical temperature (default: fitted)', anyNumber)
    .option('--nu <exponent>', 'its exponent (default: fitted)', positiveNumber);
}

export function fitRangeOf({ fitFrom, fitTo }: FitRange): FitRange {
  if ((fitFrom ?? 0) >= (fitTo ?? Infinity)) throw new InputError('--fit-from must be below --fit-to.');
  return { fitFrom, fitTo };
}

/** A script is told of a choice that the run lacks, where a screen would fall back on a default. */
export function analysisChoices(options: AnalysisOptions, { groups, curves }: Summary): Partial<Choices> {
  const { tc, nu, ensemble, collapse } = options;
  const ensembles = [...new Set(groups.map((group) => group.ensemble))];
  if (ensemble !== undefined && !ensembles.includes(ensemble))
    throw new InputError(
      `--ensemble cannot be "${ensemble}" for this experiment. ${didYouMean(ensemble, ensembles)}`,
    );
  if ((tc ?? 0) < 0) throw new InputError('--tc cannot be negative.');
  const collapsed = collapse && COLLAPSED[collapse];
  if (collapsed && !curves.some(({ observables }) => observables[collapsed]))
    throw new InputError(`This experiment has no ${collapse}.`);
  return { ...fitRangeOf(options), tc, nu, ensemble, collapsed };
}
