import { labelOf, parseLiterals } from '../../text/literal';
import { quoted } from '../../text/place';
import { cellsOf } from '../cells';
import { declarations } from '../comments';
import { LiteralTerms } from '../literal-terms';
import { skipTitles } from '../preamble';
import type { Reader, Source } from '../source';
import type { FoundModel } from '../terms';

const ATTRIBUTES = /[\s,;]"?(\{\s*(?:['"‘“].*)?\})["\s,;]*(?:#.*)?$/;

/** Keeps the patterns below quick on a line that was made to slow them. */
const LONGEST_LINE = 4096;
const TUPLE = '\\((?:[^()]|\\([^()]*\\))*\\)';
/** Python prints a space after each comma of a tuple, so that such a row cannot be split into cells. */
const TUPLE_EDGE = new RegExp(`^(?=.*, )\\s*(${TUPLE})[\\s,;]+(${TUPLE})(?:[\\s,;]+([^\\s{]+))?\\s*$`);
const NODE = new RegExp(`${TUPLE}|[^\\s,;()]+`, 'g');

/** Two nodes, which are tuples in a grid, and their edge's weight or dict of attributes. */
function edgeIn(line: string): [ends: string[], attributes: string] | undefined {
  if (line.length > LONGEST_LINE) return undefined;
  const tuples = TUPLE_EDGE.exec(line);
  if (tuples) return [tuples.slice(1, 3), tuples[3] ?? '{}'];
  const match = ATTRIBUTES.exec(line);
  if (!match || /^\s*#/.test(line)) return undefined;
  const nodes = line.slice(0, match.index);
  const ends = nodes.includes('(') ? (nodes.match(NODE) ?? []) : cellsOf(nodes);
  return ends.length === 2 && !/[=:]$|[{[]$/.test(nodes.trim()) && !/^\s*[{[]/.test(nodes)
    ? [ends, match[1]]
    : undefined;
}

function readNetworkx(source: Source): FoundModel {
  const file = source.lines;
  const lines = source.text.split('\n');
  skipTitles(
    file,
    file.head.findIndex(({ line }) => edgeIn(lines[line - 1])),
  );
  const found = new LiteralTerms(source);
  for (const { line } of file.rows()) {
    const [ends, attributes] = edgeIn(lines[line - 1]) ?? [];
    const [given] = parseLiterals(attributes ?? '', source.name, line);
    if (!ends || !given)
      throw file.fault(
        line,
        `expected two nodes and a dict, as in "0 1 {'weight': 2}", but found ${quoted(lines[line - 1])}.`,
      );
    const labels = ends.map((end) =>
      /^\(.*\)$/.test(end) ? labelOf(parseLiterals(end, source.name, line)[0].value) : end,
    );
    found.add(labels, given.value, line);
  }
  return { format: 'networkx', ...found.terms.finish(), ...declarations(file, 'maxcut') };
}

/**
 * What `networkx.write_edgelist` writes by default. Without the dicts, its files are triples or plain
 * edges.
 */
export const networkx: Reader = {
  formats: ['networkx'],
  detect({ text }) {
    const lines = text
      .slice(0, 4096)
      .split('\n')
      .filter((line) => /^\s*[^\s#]/.test(line))
      .slice(0, 5);
    return lines.length > 0 && 2 * lines.filter(edgeIn).length >= lines.length;
  },
  read: readNetworkx,
};
