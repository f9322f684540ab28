import { FAMILIES } from '../topology/families';
import { allowsMore, type Budget } from './budget';
import { rulesSchema, type StoredExperiment } from './experiment';
import { isFiles, type Group } from './groups';
import type { ExperimentPlan } from './plan';

/** JSON with its keys in order, so that equal settings are equal text. */
function canonical(value: unknown): string {
  const sorted = (_: string, item: unknown): unknown =>
    item && typeof item === 'object' && !Array.isArray(item)
      ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)))
      : item;
  return JSON.stringify(value, sorted) ?? 'unset';
}

/** The first key, outside `free`, whose value is not the same in both. */
function changeIn(before: object, after: object, free: readonly string[]): string | undefined {
  const [was, is] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
  const key = [...was.keys(), ...is.keys()].find(
    (name) => !free.includes(name) && canonical(was.get(name)) !== canonical(is.get(name)),
  );
  if (key === undefined) return undefined;
  const [from, to] = [canonical(was.get(key)), canonical(is.get(key))];
  return from.length + to.length > 60 ? `"${key}" differs` : `"${key}" was ${from} and is now ${to}`;
}

function groupObstacle(group: Group, before: ExperimentPlan, after: ExperimentPlan): string | undefined {
  const grown = after.groups.find(({ name }) => name === group.name);
  if (!grown) return `the instances ${group.name} are gone`;
  if (isFiles(group.members)) {
    for (let instance = group.first; instance < group.first + group.count; instance++) {
      const name = before.nameOf(instance);
      const now = after.indexOf(name);
      if (now < 0 || after.groupOf(now) !== grown) return `the instance "${name}" is gone`;
      if (canonical(before.sourceOf(instance)) !== canonical(after.sourceOf(now)))
        return `the instance "${name}" has changed`;
      if (before.targetOf(instance) !== after.targetOf(now)) return `the target of "${name}" has changed`;
    }
  } else {
    const change = changeIn(group.members, grown.members, ['count', ...FAMILIES]);
    if (change) return `for ${group.name}, ${change}`;
    if (grown.count < group.count) return `"count" was ${group.count} and is now only ${grown.count}`;
  }
  const moved = before.methods.find(
    ({ name }, method) =>
      canonical(before.ladderOf(group, method)) !==
      canonical(after.ladderOf(grown, after.methodIndexOf(name))),
  );
  return moved && `the ladder of ${moved.name} on ${group.name} has changed`;
}

/** Of the settings that may be raised, the first that is lower. */
function loweredIn(before: ExperimentPlan, after: ExperimentPlan): string | undefined {
  const [was, is] = [before, after].map(({ rules }) => new Map<string, unknown>(Object.entries(rules)));
  const key = before.kind.raisable.find((name) => {
    const [from, to] = [was.get(name), is.get(name)];
    return typeof from === 'number' ? from > Number(to) : allowsMore(from as Budget, to as Budget);
  });
  return key && `"${key}" was ${canonical(was.get(key))}, and can only be raised`;
}

/** Why the results of one plan would not hold in another, as a clause. Undefined if they all would. */
export function obstacleToExtending(before: ExperimentPlan, after: ExperimentPlan): string | undefined {
  if (before.settings.name !== after.settings.name) return `its name is "${before.settings.name}"`;
  if (before.proves && !after.proves) return '"prove" was true and is now false';
  const change =
    changeIn(before.rules, after.rules, ['prove', ...before.kind.raisable]) ?? loweredIn(before, after);
  if (change) return change;
  for (const { name, method } of before.methods) {
    const now = after.methods[after.methodIndexOf(name)];
    if (!now) return `the method ${name} is gone`;
    const altered = changeIn(method, now.method, []);
    if (altered) return `for ${name}, ${altered}`;
  }
  for (const group of before.groups) {
    const obstacle = groupObstacle(group, before, after);
    if (obstacle) return obstacle;
  }
  return undefined;
}

/** The settings to store when `wanted` extends `stored`. */
export function extended(stored: StoredExperiment, wanted: StoredExperiment): StoredExperiment {
  const [before, after] = [stored, wanted].map((settings) => rulesSchema.parse(settings).budget);
  const firstBudget = stored.recorded.firstBudget ?? (allowsMore(after, before) ? before : undefined);
  return {
    ...wanted,
    recorded: { ...stored.recorded, files: wanted.recorded.files, ...(firstBudget && { firstBudget }) },
  };
}
