/* eslint-disable @typescript-eslint/no-explicit-any */
import { finish } from '../../graph/work';
import { experimentSchema } from '../experiment';
import { ExperimentPlan } from '../plan';
import { Results } from '../results';
import { summarise } from '../summary/summarise';

export function experimentOf(settings: object = {}) {
  const instances = { chimera: [2], count: 4 };
  return {
    version: 1,
    name: 'test',
    kind: 'tts',
    instances,
    methods: ['gs-tw1', 'pt-tw1'],
    ...settings,
  };
}

export function planOf(settings: object = {}): ExperimentPlan {
  // As many hits as a record of recordOf has.
  const hits = 'kind' in settings && settings.kind !== 'tts' ? {} : { hits: 10 };
  const recorded = { created: '', product: '0', processor: 'test', files: {} };
  return new ExperimentPlan({ ...experimentSchema.parse(experimentOf({ ...hits, ...settings })), recorded });
}

/** A record of a time to solution, unless `fields` makes it another. */
export function recordOf(instance: string, method: string, fields: object = {}): any {
  return {
    ...{ version: 1, type: 'tts', instance, method, round: 0, energy: -10, bound: false, hits: 10 },
    ...{ steps: 100, seconds: 1, setupSeconds: 0, workerSeconds: 1, processor: 'test', product: '0' },
    ...fields,
  };
}

export function resultsOf(plan: ExperimentPlan, records: any[]): Results {
  const results = new Results(plan);
  for (const record of records) results.add(record);
  return results;
}

export const complete = <T>(work: Generator<any, T, any>): T => finish(work);

export const summaryOf = (plan: ExperimentPlan, records: any[]) =>
  complete(summarise(resultsOf(plan, records)));
