import type { QuadraticInstance } from '../model/instance';
import { counted, quoted } from '../text/place';
import type { ReadOptions } from './format';
import type { Comment } from './text-file';

type Reading = Pick<QuadraticInstance, 'convention' | 'maximise'>;

interface Topic {
  /** The settings that answer for it. The first is its name. */
  readonly keys: readonly string[];
  readonly words: RegExp;
  /** Whether those words are at odds with how the file was read. By default they are. */
  readonly matters?: (reading: Reading, options: ReadOptions) => boolean;
  readonly advice?: string;
}

function ofConvention(words: RegExp, agreeing: RegExp | null): Topic {
  return {
    keys: ['convention', 'vartype'],
    words,
    matters: ({ convention }, options) => !options.convention && !agreeing?.test(convention),
  };
}

const TOPICS: readonly Topic[] = [
  { keys: ['offset'], words: /offset|(?<![a-z])(?:const(?:ant)?|shift)(?![a-z]).{0,40}\d/i },
  {
    keys: ['scale'],
    words: /(?<![a-z])(?:(?:re)?scal(?:e|ed|ing)|(?:pre)?factor|multipl\w+|divided)(?![a-z]).{0,40}\d/i,
  },
  {
    keys: ['sense'],
    words: /maximi[sz]/i,
    matters: ({ maximise }, options) => !maximise && options.maximise === undefined,
    advice: 'Use --maximise for the highest objective.',
  },
  {
    keys: ['sense'],
    words: /minimi[sz]/i,
    matters: ({ maximise }, options) => maximise && !options.maximise,
  },
  ofConvention(/vartype|convention|\b(?:H|E|energy|hamiltonian)(?:\(\w\))? ?= ?-? ?[^\s\d.-]/i, null),
  ofConvention(/\b(?:qubo|binary|boolean|0\/1)\b|\{0, ?1\}/i, /qubo/),
  ofConvention(/\bising\b/i, /ising|physics/),
  ofConvention(/\bmax(?:imum)?[\s_-]?cut/i, /maxcut/),
];

/** Whether a text may bear on what the terms mean. */
export function mayCarryMeaning(text: string): boolean {
  return TOPICS.some(({ words }) => words.test(text));
}

/**
 * Names the first comment on each topic that looks as if it changed the model, and did not. Tables have no
 * `reading`.
 */
export function commentNotices(
  comments: readonly Comment[],
  reading?: Reading,
  options: ReadOptions = {},
): string[] {
  const notices = new Map<string, string>();
  for (const { keys, words, matters, advice } of TOPICS) {
    if (notices.has(keys[0]) || (matters && !(reading && matters(reading, options)))) continue;
    const found = comments.find(
      ({ text, understood }) => !understood?.some((key) => keys.includes(key)) && words.test(text),
    );
    if (!found) continue;
    const text = found.text.trim();
    const from = text.length > 40 ? Math.max(0, text.lastIndexOf(' ', text.search(words) - 1)) : 0;
    notices.set(
      keys[0],
      `The comment on line ${found.line} speaks of the ${keys[0]}, but was not understood and has no effect: ` +
        `${quoted(text.slice(from).trim())}.${advice ? ` ${advice}` : ''}`,
    );
  }
  return [...notices.values()];
}

/** Labels such as `oak` and `Oak` are two spins, but are more often one that was typed in two ways. */
export function lookAlikeNotices(labels: readonly string[]): string[] {
  const firsts = new Map<string, string>();
  const pairs: [string, string][] = [];
  for (const label of labels) {
    if (/^\d+$/.test(label)) continue;
    const folded = label.normalize('NFKC').toUpperCase().toLowerCase();
    const first = firsts.get(folded);
    if (first === undefined) firsts.set(folded, label);
    else pairs.push([first, label]);
  }
  if (pairs.length === 0) return [];
  const [[a, b]] = pairs;
  const difference = a.normalize('NFKC') === b.normalize('NFKC') ? 'their Unicode form' : 'letter case';
  const others = pairs.length > 1 ? ` The same goes for ${counted(pairs.length - 1, 'more label')}.` : '';
  return [
    `The labels ${quoted(a)} and ${quoted(b)} differ only in ${difference}, and were kept as two spins.${others}`,
  ];
}
