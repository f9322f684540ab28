// What ties results to the settings and instances that they came from. Beside each results file lies a copy of
// all the settings that it has been run under, named by a digest that each of its records repeats.
import { checksumOf } from '../checksum';
import { InputError } from '../errors';
import type { StoredExperiment } from './experiment';

const SNAPSHOT_FILE = /^settings-([0-9a-f]{8})\.json$/;

/** The settings without their words, dates and deadline, none of which a result depends on. */
export function snapshotOf(settings: StoredExperiment): object {
  const unset = { name: undefined, description: undefined, deadline: undefined };
  return { ...settings, ...unset, recorded: { files: settings.recorded.files } };
}

/** A snapshot as whole settings again, with what it leaves out taken from `present`. */
export function settingsFrom(snapshot: object, present: StoredExperiment): unknown {
  const { recorded } = snapshot as Partial<StoredExperiment>;
  return { ...snapshot, name: present.name, recorded: { ...present.recorded, ...recorded } };
}

export function digestOf(snapshot: unknown): string {
  return checksumOf(JSON.stringify(snapshot) ?? '');
}

export function snapshotFileOf(digest: string): string {
  return `settings-${digest}.json`;
}

/** The digests of the snapshots among the names in a folder. */
export function digestsAmong(fileNames: readonly string[]): string[] {
  return fileNames.flatMap((name) => SNAPSHOT_FILE.exec(name)?.[1] ?? []);
}

/** The digests that records may bear in a results file that lies among `fileNames`. */
export function acceptedDigests(settings: StoredExperiment, fileNames: readonly string[]): Set<string> {
  return new Set([digestOf(snapshotOf(settings)), ...digestsAmong(fileNames)]);
}

/** An experiment's copy of an instance is named by the start of its SHA-256. Git may have changed its line ends. */
export function refuseEditedCopy(path: string, text: string, sha256Of: (text: string) => string): void {
  const named = /([0-9a-f]{16})\.[^\\/]*$/.exec(path)?.[1];
  if (!named || sha256Of(text.replaceAll('\r\n', '\n')).startsWith(named)) return;
  throw new InputError(
    `${path}, the experiment's own copy of an instance, has been changed since it was stored. ` +
      'Put it back as it was; running the original experiment file does that.',
  );
}
