import type { PilotEstimate } from '../core/experiments/forecast';
import { forecastSentences, offersTitle, pilotTime, trialTimeText } from '../core/experiments/forecast-words';
import { counted } from '../core/text/place';
import { table } from './output';

export function pilotLines(estimate: PilotEstimate): string[] {
  const { parts, trials, workers, atLeast, seconds, deadlineSeconds, offers } = estimate;
  const rows = parts.map((part) => [
    ...[part.label, part.method, trialTimeText(part), part.basis],
    ...(part.finished === undefined ? [] : [`${part.finished} of ${part.trials}`]),
  ]);
  const titles = [
    'group',
    'method',
    'a trial',
    'basis',
    ...(deadlineSeconds === null ? [] : ['by the deadline']),
  ];
  const offered = offers.map((offer) => `  ${offer.text} (about ${pilotTime(offer.seconds)})`);
  return [
    ...table([titles, ...rows]),
    '',
    `${counted(trials, 'trial')} on ${counted(workers, 'worker')} would take ${atLeast ? 'at least' : 'roughly'} ${pilotTime(seconds)}.`,
    ...forecastSentences(estimate),
    ...(offers.length > 0 ? ['', offersTitle(estimate), ...offered] : []),
  ];
}
