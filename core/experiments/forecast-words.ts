import { durationText } from '../digits';
import { counted } from '../text/place';
import { roughTime } from '../words';
import type { PilotEstimate, PilotPart } from './forecast';

const YEAR_SECONDS = 365 * 86_400;

/** A pilot's time, which can be far below a second or beyond a lifetime. */
export function pilotTime(seconds: number): string {
  if (seconds > 2 * YEAR_SECONDS)
    return `${Number((seconds / YEAR_SECONDS).toPrecision(1)).toLocaleString('en')} years`;
  return seconds < 1 ? durationText(Number(seconds.toPrecision(1))) : roughTime(seconds);
}

export function trialTimeText({ secondsPerTrial, basis }: PilotPart): string {
  return { measured: '', extrapolated: '≈ ', 'at least': '≥ ' }[basis] + pilotTime(secondsPerTrial);
}

/** What is to be said after the time of the whole run. */
export function forecastSentences(
  estimate: PilotEstimate,
  nameOf = (method: string): string => method,
): string[] {
  const { seconds, deadlineSeconds: deadline, trials, parts, guessed, leftOut } = estimate;
  const finished = parts.reduce((sum, part) => sum + (part.finished ?? 0), 0);
  const hopeless = [...new Set(parts.map(({ method }) => method))].flatMap((method) => {
    const labels = parts.filter((part) => part.hopeless && part.method === method).map(({ label }) => label);
    return labels.length > 0 ? `${nameOf(method)} on ${labels.join(', ')}` : [];
  });
  return [
    deadline !== null &&
      (seconds > deadline
        ? `By the deadline of ${pilotTime(deadline)}, about ${finished.toLocaleString('en')} of ${counted(trials, 'trial')} will be finished.`
        : `That is within the deadline of ${pilotTime(deadline)}.`),
    guessed >= 0.01
      ? `${Math.round(100 * guessed)}% of this time is a guess, for sizes that the pilot could not finish. It can be out by a factor of ten or more.`
      : 'A few hard instances can multiply this.',
    leftOut.length > 0 && `It leaves out ${leftOut.join(', and ')}.`,
    hopeless.length > 0 &&
      `These are unlikely to give more than a bound${deadline === null ? '' : ', and will be left until last'}: ${hopeless.join('; ')}.`,
  ].filter((sentence) => sentence !== false);
}

export function offersTitle({ deadlineSeconds }: PilotEstimate): string {
  return `To fit ${deadlineSeconds === null ? 'a night' : 'the deadline'}, take one of these:`;
}
