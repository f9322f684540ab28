import { significant } from '../../digits';
import { reciprocal, type Estimate } from '../../statistics/estimate';
import { counted } from '../../text/place';
import { TIME_LABELS, type Comparison, type Summary, type Verdict } from './summary';

/** With fewer, even a clean sweep happens by chance more than one time in twenty. */
const LEAST_INSTANCES = 6;

type Evidence = Pick<Summary, 'kind' | 'methods' | 'groups' | 'comparisons'>;

interface Lead {
  readonly rival: Comparison;
  readonly factor: Estimate;
}

function otherIn({ method, versus }: Comparison, winner: string): string {
  return method === winner ? versus : method;
}

/** How much slower than `method` each other one was. */
function leadsOf(method: string, comparisons: readonly Comparison[]): Lead[] {
  return comparisons.flatMap((rival) => {
    if (rival.versus === method) return [{ rival, factor: rival.ratio }];
    return rival.method === method ? [{ rival, factor: reciprocal(rival.ratio) }] : [];
  });
}

/** Which method won on the largest group that has enough instances, and how surely. */
export function verdictOf({ kind, methods, groups, comparisons }: Evidence): Verdict {
  if (methods.length < 2)
    return { certainty: 'none', sentence: 'Add a second method to compare this one with.' };
  const candidates = groups
    .toSorted((a, b) => a.spins - b.spins)
    .map(({ name }) => comparisons.filter(({ group }) => group === name))
    .filter((list) => list.length > 0);
  const chosen =
    candidates.findLast((list) => list.every(({ instances }) => instances >= LEAST_INSTANCES)) ??
    candidates.at(-1);
  if (!chosen) return { certainty: 'none', sentence: 'No instance has been finished by two methods yet.' };

  // The winner is the method whose narrowest lead is the widest.
  const [{ winner, leads }] = methods
    .map((method) => ({
      winner: method,
      leads: leadsOf(method, chosen).sort((a, b) => a.factor.value - b.factor.value),
    }))
    .filter((method) => method.leads.length > 0)
    .sort((a, b) => b.leads[0].factor.value - a.leads[0].factor.value);
  const { rival, factor } = leads[0];
  const { group, instances } = rival;
  const runnerUp = otherIn(rival, winner);

  const doubt = doubtAbout(winner, leads, instances, kind);
  const times = `${factor.bound === 'lower' ? 'at least ' : ''}${significant(factor.value, digitsOf(factor))} times`;
  const [low, high] = [factor.low, factor.high].map((end) => end && significant(end, digitsOf(factor)));
  const basis = [`mean ${TIME_LABELS[kind]} on ${counted(instances, 'instance')}`];
  if (low && high) basis.push(`95% interval ${low} to ${high}`);
  const claim = `${times} as fast as ${runnerUp}${leads.length > 1 ? ', the next best' : ''} (${basis.join('; ')})`;
  return {
    ...{ group, winner, runnerUp, factor },
    certainty: doubt ? 'unclear' : 'clear',
    sentence: doubt
      ? `No clear winner on ${group}: ${winner} looks ${claim}, but ${doubt}.`
      : `On ${group}, ${winner} is ${claim}.`,
  };
}

function digitsOf({ value, low, high }: Estimate): number {
  return low !== null && high !== null && high - low < 0.2 * value ? 3 : 2;
}

function doubtAbout(
  winner: string,
  leads: readonly Lead[],
  instances: number,
  kind: Summary['kind'],
): string | undefined {
  if (leads.some(({ factor: { bound } }) => bound === 'upper' || bound === 'unknown')) {
    return `some trials of ${winner} ran out of budget, so that its own time is only a lower bound`;
  }
  // On a single instance, the hits of a time to solution are a sample of their own.
  if (instances < LEAST_INSTANCES && !(kind === 'tts' && instances === 1))
    return 'that is too few instances to tell';
  const close = leads.find(({ factor }) => (factor.low ?? 0) <= 1);
  if (!close) return undefined;
  return `${close === leads[0] ? 'the lead' : `its lead over ${otherIn(close.rival, winner)}`} is within the sampling error`;
}
