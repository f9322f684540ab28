import { InvalidArgumentError, Option, type Command } from 'commander';
import {
  boardName,
  boardUnder,
  MOST_VERTICES,
  traitsOf,
  vertexCount,
  withSide,
  type Board,
} from '../core/collections/board';
import { kindOf, type Collection } from '../core/collections/collection';
import { drawnBoard } from '../core/collections/sketch';
import { automaticCollection } from '../core/collections/starters';
import { InputError } from '../core/errors';
import type { Goal } from '../core/improve/goal';
import { COLLECTION_ALGORITHMS } from '../core/methods/method';
import { FAMILIES, FAMILY_TRAITS, type Family } from '../core/topology/families';
import { wholeNumber } from './arguments';
import { loadCollection } from './collection-file';
import { parseRange } from './commands/generate';
import { choiceOption, loadInstance, withInstanceOptions, type InstanceOptions } from './instance-options';

export interface BoardOptions extends Partial<Record<Family, number[]>>, InstanceOptions {
  readonly periodic?: boolean;
  readonly instance?: string;
}

/** The longest side of a lattice, by its number of sides. */
const LONGEST = [0, Infinity, 256, 64];
const FORMS = ['', 'N', 'N, or ROWSxCOLUMNS', 'N, or ROWSxCOLUMNSxLAYERS'];

/** Reads `8`, or a size along each of the dimensions, as in `8x12`. */
function sidesParser(family: Family): (text: string) => number[] {
  const traits = FAMILY_TRAITS[family];
  const { sides } = traits;
  const [least, most] = [sides === 1 ? traits.least : 1, Math.min(traits.most, LONGEST[sides])];
  return (text) => {
    const given = text.split(/[x×]/i).map(Number);
    const valid = given.every((side) => Number.isInteger(side) && side >= least && side <= most);
    if (valid && [1, sides].includes(given.length)) return given;
    const example = sides > 1 ? `, or sides as in ${['4', '6', '8'].slice(0, sides).join('x')}` : '';
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}${example}.`);
  };
}

/** Adds the options that say on which graph a collection is laid. */
export function withBoardOptions(command: Command): Command {
  const graphs = [...FAMILIES, 'instance'];
  const options = [
    ...FAMILIES.map((family) => {
      const { noun, sides } = FAMILY_TRAITS[family];
      return new Option(`--${family} <size>`, `a ${noun} of size ${FORMS[sides]}`).argParser(
        sidesParser(family),
      );
    }),
    new Option('--instance <file>', "an instance's graph"),
  ].map((option) => option.conflicts(graphs.filter((name) => name !== option.name())));
  for (const option of [...options, new Option('--periodic', 'give the lattice periodic boundaries')]) {
    command.addOption(option.helpGroup("The graph (default: the size of the collection's drawings):"));
  }
  return withInstanceOptions(command);
}

/** The graph that the options name, if they name one. */
export async function namedBoard(options: BoardOptions): Promise<Board | undefined> {
  if (options.instance) return boardUnder(await loadInstance(options.instance, options), options.instance);
  const kind = FAMILIES.find((name) => options[name]);
  if (!kind) return undefined;
  const [rows, columns, layers = 1] = options[kind] ?? [];
  const board = { kind, rows, columns, layers, periodic: false };
  return columns ? board : withSide(board, rows);
}

/** The `named` graph, or else the one that the collection was drawn on. */
export function boardForCollection(
  collection: Collection,
  named: Board | undefined,
  { periodic }: BoardOptions,
): Board {
  const kind = kindOf(collection);
  const board = named ?? (kind === 'general' ? undefined : drawnBoard(collection));
  if (!board) {
    throw new InputError(
      `Say on which graph, as in ${kind === 'general' ? '--instance FILE' : `--${kind} 8`}.`,
    );
  }
  return withBoundaries(board, periodic);
}

function withBoundaries(board: Board, periodic = board.periodic): Board {
  if (periodic && (board.kind === 'general' || !FAMILY_TRAITS[board.kind].canBePeriodic)) {
    throw new InputError('Only a lattice can be --periodic.');
  }
  return { ...board, periodic };
}

/** W, for the name `twW`. */
export function widthNamed(name: string): number | undefined {
  const digits = /^tw(\d+)$/i.exec(name)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** Off Chimera, `twW` is the automatic collection, as it is in a method's name. */
export async function collectionAndBoard(
  nameOrFile: string,
  options: BoardOptions,
): Promise<[Collection, Board]> {
  const named = await namedBoard(options);
  if (named && vertexCount(named) > MOST_VERTICES) {
    throw new InputError(
      `${boardName(named)} is too large to time collections on: the most is ${MOST_VERTICES} vertices.`,
    );
  }
  const width = widthNamed(nameOrFile) ?? Infinity;
  if (named && traitsOf(named.kind).unit === 'spins' && width <= traitsOf(named.kind).widest) {
    const board = withBoundaries(named, options.periodic);
    return [automaticCollection(board, width), board];
  }
  const collection = loadCollection(nameOrFile);
  return [collection, boardForCollection(collection, named, options)];
}

export interface TimingOptions extends BoardOptions, Pick<Goal, 'range'> {
  readonly method: Goal['algorithm'];
  readonly workers?: number;
  readonly seed?: number;
  readonly json?: boolean;
}

/** Adds the options of the commands that time collections on random disorders of a graph. */
export function withTimingOptions(command: Command): Command {
  const algorithms = COLLECTION_ALGORITHMS.map(({ name }) => name);
  return withBoardOptions(
    command
      .addOption(
        choiceOption('--method <name>', 'the method that runs the collections', algorithms).default('gs'),
      )
      .option('--range <r>', 'of the couplings: a whole number, or gaussian', parseRange, 7)
      .option('--workers <n>', 'how many processes work (default: one a core)', wholeNumber(1, 1024))
      .option('--seed <number>', 'fixes the disorders (default: a random one)', wholeNumber(0))
      .option('--json', 'print one JSON value'),
  );
}
