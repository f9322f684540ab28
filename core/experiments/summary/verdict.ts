import { significantRatio } from '../../digits';
import { LEAST_INSTANCES } from '../../statistics/distribution';
import { digitsEarned, reciprocal, type Estimate } from '../../statistics/estimate';
import { binomialBelow, TAIL } from '../../statistics/tails';
import { counted } from '../../text/place';
import { kindOf } from '../kinds/kinds';
import type { Comparison, RunVerdict, Summary } from './summary';

type Evidence = Pick<Summary, 'kind' | 'methods' | 'groups' | 'comparisons'>;

/** A comparison as one of its two methods sees it. Pairs are its own figure, and then the rival's. */
interface Lead extends Pick<Comparison, 'instances' | 'solved' | 'solvedAlone' | 'mixes' | 'mixesPairs'> {
  readonly rival: string;
  /** The rival's mean time over its own. */
  readonly factor: Estimate;
}

function leadsOf(own: string, comparisons: readonly Comparison[]): Lead[] {
  const turned = (pair?: readonly [number, number]): [number, number] | undefined =>
    pair && [pair[1], pair[0]];
  return comparisons.flatMap((pair): Lead[] => {
    const { method, versus, ratio, solved, solvedAlone } = pair;
    if (method === own) return [{ ...pair, rival: versus, factor: reciprocal(ratio) }];
    if (versus !== own) return [];
    return [
      { ...pair, rival: method, factor: ratio, solved: turned(solved), solvedAlone: turned(solvedAlone) },
    ];
  });
}

/** How many more instances it solved than its rival. */
function surplusOf({ solved: [own, other] = [0, 0] }: Lead): number {
  return own - other;
}

/** A method that solves more is ahead of a faster one that solves fewer. */
function byWidth(a: Lead, b: Lead): number {
  return surplusOf(a) - surplusOf(b) || a.factor.value - b.factor.value;
}

/** The sign test: were the methods alike, each instance that only one solved would be a toss of a coin. */
function solvesMore({ solvedAlone: [own, other] = [0, 0] }: Lead): boolean {
  return own > other && binomialBelow(other, own + other, 0.5) <= TAIL;
}

function doubtAbout(winner: string, lead: Lead, censoredBecause: string): string | undefined {
  const { factor, instances, mixesPairs, rival } = lead;
  if (mixesPairs) return `its times and those of ${rival} were not taken alike`;
  if (solvesMore(lead)) return undefined;
  if (factor.bound === 'upper' || factor.bound === 'unknown') {
    return surplusOf(lead) > 0
      ? `its lead over ${rival} could be chance`
      : `some trials of ${winner} ${censoredBecause}, so that its own time is only a lower bound`;
  }
  // A single instance has an interval only from its own hits, which are a sample of their own.
  if (instances < LEAST_INSTANCES && !(instances === 1 && factor.low !== null))
    return 'that is too few instances to tell';
  return (factor.low ?? 0) > 1 ? undefined : `its lead over ${rival} is within the sampling error`;
}

/** What the winner did, to follow its name. It claims no factor that censored trials leave open. */
function claimOf(lead: Lead, isSure: boolean, time: string, among: string): string {
  const { factor, rival, instances, solved } = lead;
  const { bound } = factor;
  const text = (value: number): string => significantRatio(value, digitsEarned(factor));
  const basis = [
    `mean ${time} on ${counted(instances, 'instance')}`,
    factor.low !== null && factor.high !== null && `95% interval ${text(factor.low)} to ${text(factor.high)}`,
    bound && factor.low !== null && 'the lower end of a 95% interval',
  ];
  const hasFactor = bound === undefined || (bound === 'lower' && factor.value > 1);
  const speed = `${isSure ? 'is' : 'looks'} ${bound ? 'at least ' : ''}${text(factor.value)} times as fast`;
  const figure = `(${basis.filter(Boolean).join('; ')})`;
  if (solved && solved.some((count) => count < instances)) {
    const tally = `solved ${solved[0]} of ${counted(instances, 'instance')} against ${solved[1]} for ${rival}${among}`;
    return hasFactor ? `${tally}${among && ','} and ${speed} ${figure}` : tally;
  }
  return hasFactor ? `${speed} as ${rival}${among} ${figure}` : `may be ahead of ${rival}${among}`;
}

/** Which method won on the largest group that has enough instances, and how surely. */
export function verdictOf({ kind, methods, groups, comparisons }: Evidence): RunVerdict {
  const { incomparable, measures, censoredBecause } = kindOf(kind);
  const none = (sentence: string): RunVerdict => ({ certainty: 'none', sentence });
  if (incomparable) return none(incomparable);
  if (methods.length < 2) return none('Add a second method to compare this one with.');
  const candidates = groups
    .toSorted((a, b) => a.spins - b.spins)
    .map((group) => ({ group, pairs: comparisons.filter((pair) => pair.group === group.name) }))
    .filter(({ pairs }) => pairs.length > 0);
  const chosen =
    candidates.findLast(({ pairs }) => pairs.every(({ instances }) => instances >= LEAST_INSTANCES)) ??
    candidates.at(-1);
  if (!chosen) return none('No instance has been finished by two methods yet.');

  // The winner is the method whose narrowest lead is the widest. "At most so fast" is no lead.
  const isCapped = (lead: Lead): number => Number(lead.factor.bound === 'upper' && surplusOf(lead) <= 0);
  const narrowerFirst = (a: Lead, b: Lead): number => isCapped(b) - isCapped(a) || byWidth(a, b);
  const [{ winner, leads }] = methods
    .map((method) => ({ winner: method, leads: leadsOf(method, chosen.pairs).sort(narrowerFirst) }))
    .filter((method) => method.leads.length > 0)
    .sort((a, b) => narrowerFirst(b.leads[0], a.leads[0]));
  const [closest] = leads;
  const { name, label } = chosen.group;
  if (closest.factor.bound === 'unknown' && !closest.solved) {
    const pair = `${winner} and ${closest.rival}`;
    const sentence = `No clear winner on ${label}: some trials of both ${pair} ${censoredBecause}, so that the ratio of their times is unknown.`;
    return { certainty: 'unclear', group: name, sentence };
  }
  const doubt = leads.map((lead) => doubtAbout(winner, lead, censoredBecause)).find((each) => each);
  const claim = claimOf(closest, !doubt, measures.time.label, leads.length > 1 ? ', the next best' : '');
  const mixes = leads.find((lead) => lead.mixes)?.mixes;
  const sentence = doubt
    ? `No clear winner on ${label}: ${winner} ${claim}, but ${doubt}.`
    : `On ${label}, ${winner} ${claim}.`;
  return {
    ...{ group: name, winner, runnerUp: closest.rival, factor: closest.factor },
    certainty: doubt ? 'unclear' : 'clear',
    sentence: mixes ? `${sentence} The times come from ${mixes}.` : sentence,
  };
}
