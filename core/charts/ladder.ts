import type { LadderResult } from '../experiments/jobs';
import { withStandardError } from '../statistics/estimate';
import type { ChartSpec } from './chart';
import { methodLook } from './looks';
import { methodLabel } from '../methods/algorithms';
import { INTERVALS, pointAt } from './view';

/** The measured exchange rate of each pair of neighbours in a ladder, at the hotter one's beta. */
export function ladderChart(method: string, { betas, rates }: LadderResult): ChartSpec {
  const points = rates.map(({ mean, error }, i) => pointAt(betas[i], withStandardError(mean, error)));
  return {
    id: 'exchange-rates',
    title: `Exchange rates of ${betas.length} temperatures`,
    caption: `Between each β and the next, averaged over instances. ${INTERVALS}`,
    x: { label: 'β', printed: '$\\beta$', column: 'beta', log: betas[0] > 0 },
    y: { label: 'Exchange rate', column: 'exchange_rate', include: [0] },
    series: [{ name: methodLabel(method), look: methodLook(method), draw: 'joined', points }],
  };
}
