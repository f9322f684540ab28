import { InputError } from '../errors';
import { methodName as nameOf, parseMethod } from '../methods/method';
import { turnOf } from './budget';
import type { Order } from './jobs';
import type { Ledger, Unit } from './ledger';
import type { ResultRecord } from './records';
import { FORMAT_VERSION } from './record-fields';

const REFERENCE_METHOD = parseMethod('gr');

/** All that a worker needs in order to do a unit of work. */
export function orderFor(ledger: Ledger, unit: Unit): Order {
  const { type, instance, method: index, round, target, earlier } = unit;
  const { plan } = ledger;
  const subject = { instance: plan.nameOf(instance), source: plan.sourceOf(instance) };
  if (type === 'proof') return { type, ...subject };
  // Each further turn is as long as all before it, so that there are few.
  const turn = Math.max(earlier?.seconds ?? 0, turnOf(ledger.deadlineSeconds));
  const turnSeconds = plan.kind.sharesEnergy ? turn : undefined;
  if (type === 'reference')
    return { type, ...subject, methodName: nameOf(REFERENCE_METHOD), method: REFERENCE_METHOD, turnSeconds };
  const group = plan.groupOf(instance);
  const { name: methodName, method } = plan.methods[index];
  const ladder = plan.ladderOf(group, index);
  if (type === 'ladder') {
    const tuning = ladder && 'tune' in ladder ? ladder.tune : undefined;
    const sources = plan.trialSetOf(group, tuning?.disorders ?? 1);
    return { type, group: group.name, sources, methodName, method, tuning };
  }
  const betas = Array.isArray(ladder) ? ladder : ledger.tallyOf(instance, index).betas;
  return {
    type,
    ...subject,
    methodName,
    method: betas ? { ...method, betas } : method,
    round,
    target,
    earlier,
    turnSeconds,
  };
}

/** The record of an order that could not be done. Without its ladder no trial can run, so that one throws. */
export function failureOf(order: Order, cause: string, badInput: boolean): ResultRecord {
  const version = FORMAT_VERSION;
  if (order.type === 'proof' || order.type === 'reference')
    return { version, type: order.type, instance: order.instance, energy: null, reason: cause };
  if (order.type === 'trial') {
    const { instance, methodName: method, round } = order;
    return { version, type: 'failure', instance, method, round, cause, badInput };
  }
  const message = `No ladder could be made for ${order.methodName} on ${order.group}: ${cause}`;
  throw badInput ? new InputError(message) : new Error(message);
}
