import { familyOf, memberName, type Ensemble } from '../ensembles/ensemble';
import { sidesOf, type Size } from '../ensembles/families';
import { FAMILIES, FAMILY_TRAITS, type Family } from '../topology/families';
import type { StoredExperiment } from './experiment';
import { filesOf, sourcesOf, type FileEntry } from './sources';

/** How a group is named and placed in results. Plain JSON. */
export interface GroupFacts {
  /** Identifies it in settings and tables. */
  readonly name: string;
  /** For people: the name, but for files that were given no group, which go by their own names. */
  readonly label: string;
  /** As in an ensemble: 8 for C8, or "4x6". For a file off Chimera and lattices, its number of spins. */
  readonly size: Size;
  readonly spins: number;
  /** Groups that differ in nothing but size share this. Only they are fitted, crossed or collapsed together. */
  readonly ensemble: string;
  /** The ensemble for people, such as "3D ±J". Files have none. */
  readonly title?: string;
  /** Absent for files on other graphs. */
  readonly family?: Family;
}

/** Instances that are averaged together: one size of one ensemble, or some files. */
export interface Group extends GroupFacts {
  readonly index: number;
  /** Its instances are first .. first + count - 1. */
  readonly first: number;
  readonly count: number;
  readonly members: Ensemble | readonly FileEntry[];
}

type Unplaced = Omit<Group, 'index' | 'first'>;

export function isFiles(members: Group['members']): members is readonly FileEntry[] {
  return Array.isArray(members);
}

export function namesGroup(key: string, { name, size }: GroupFacts): boolean {
  return key === name || key === String(size);
}

/** A size as one number: the geometric mean of unequal sides. */
export function lengthOf({ size }: Pick<GroupFacts, 'size'>): number {
  const sides = String(size).split('x').map(Number);
  return sides.reduce((product, side) => product * side) ** (1 / sides.length);
}

const spinCounts = new Map<string, number>();

/** Building a large graph only to count it is slow, and a plan is made whenever a run is listed. */
function spinsOf(family: Family, size: Size): number {
  const key = `${family} ${size}`;
  const spins =
    spinCounts.get(key) ?? FAMILY_TRAITS[family].frame(sidesOf(family, size) ?? [], false).labels.length;
  spinCounts.set(key, spins);
  return spins;
}

const LATTICE_TITLES: Partial<Record<Family, string>> = { square: '2D', cubic: '3D' };

function titleOf(ensemble: Ensemble): string {
  const { range, states, fields, periodic } = ensemble;
  const family = familyOf(ensemble);
  const parts = [
    LATTICE_TITLES[family] ?? FAMILY_TRAITS[family].title,
    FAMILY_TRAITS[family].canBePeriodic && !periodic && 'open',
    range === 'gaussian' ? 'Gaussian' : range === 1 ? '±J' : `Range ${range}`,
    states && `${states}-state Potts`,
    fields && 'with fields',
  ];
  return parts.filter(Boolean).join(' ');
}

export function generatedGroups(source: Ensemble, showsScale = false): Unplaced[] {
  const family = familyOf(source);
  return (source[family] ?? []).map((size) => {
    const name = memberName(source, { size, number: 1 }).replace(/-1$/, '');
    const ensemble = name.replace(/^[^-]+/, family) + (showsScale ? `-scale${source.scale}` : '');
    return {
      name,
      label: name,
      size,
      spins: spinsOf(family, size),
      ensemble,
      title: titleOf(source),
      family,
      count: source.count,
      members: source,
    };
  });
}

/** The name that files get for the size of their graph, if they are given no group. */
const AUTOMATIC_GROUP = /^files-(n|c|square|cubic)[\dx]+$/;
const MOST_NAMES = 3;

function labelOf(group: string, members: readonly FileEntry[]): string {
  if (!AUTOMATIC_GROUP.test(group)) return group;
  const names = members.map(({ name }) => name);
  return names.length <= MOST_NAMES ? names.join(', ') : `${names[0]} … ${names.at(-1)}`;
}

function fileGroup(
  name: string,
  members: readonly FileEntry[],
  set: string,
  { recorded }: StoredExperiment,
): Unplaced {
  const facts = members.map(({ path }) => recorded.files[path] ?? { size: 0, spins: 0 });
  const spins = Math.round(facts.reduce((sum, fact) => sum + fact.spins, 0) / facts.length);
  const size = facts.every((fact) => fact.size === facts[0].size) ? facts[0].size : spins;
  // Version 0.1 recorded the graph only in the group's name.
  const prefix = AUTOMATIC_GROUP.exec(name)?.[1];
  const family = FAMILIES.find(
    (each) => FAMILY_TRAITS[each].prefix === prefix || facts.every((fact) => fact.graph === each),
  );
  const ensemble = family ? `${family}-${set}` : set;
  return {
    name,
    label: labelOf(name, members),
    size,
    spins,
    ensemble,
    family,
    count: members.length,
    members,
  };
}

/** In the order in which the experiment first mentions them. */
export function groupsOf(settings: StoredExperiment): Group[] {
  const sources = sourcesOf(settings);
  const scales = new Set(sources.flatMap((source) => ('files' in source ? [] : source.scale)));
  const sets = sources.filter((source) => 'files' in source);
  const filed = new Map<string, FileEntry[]>();
  const drafts = sources.flatMap((source): (Unplaced | (() => Unplaced))[] => {
    if (!('files' in source)) return generatedGroups(source, scales.size > 1);
    const set = sets.length > 1 ? `files${sets.indexOf(source) + 1}` : 'files';
    return filesOf(source).flatMap((file) => {
      const name = file.group ?? '';
      const members = filed.get(name) ?? [];
      filed.set(name, members);
      // A later set may add to the group, so it is described at the end.
      return members.push(file) === 1 ? [() => fileGroup(name, members, set, settings)] : [];
    });
  });
  let first = 0;
  return drafts
    .map((draft) => (typeof draft === 'function' ? draft() : draft))
    .map((group, index) => ({ ...group, index, first: (first += group.count) - group.count }));
}
