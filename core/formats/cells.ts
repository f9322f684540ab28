const SPACES = /\s+/;
const NOT_SPACE_SEPARATED = /[,;"'“‘|]/;
const DIGITS_WITH_COMMA = /^[^,a-z]*\d,\d[^a-z]*(?:e\S?\d+)?$/i;
/** More commas than a number has, even with its thousands marked. */
const LABEL_END_AND_CELLS = /^(?![+-]?\d{1,3}(?:,\d{3})+(?:\.\d+)?$)[^,()[\]]*,[^,]*,/;
const NAME_WITH_SPACE = /[a-z] +[^\s]/i;

/** Two spins and a weight with one separator, perhaps in quotes. Only semicolons allow a decimal comma. */
const PLAIN_TRIPLE = /^("?)(\w+)\1(?:([ \t,])\1(\w+)\1\3\1([-+.\deE]+)|;\1(\w+)\1;\1([-+.,\deE]+))\1$/;

/** Splits at `separator` outside double quotes, and takes the quotes off. ' ' stands for any run of space. */
function splitQuoted(line: string, separator: string): string[] {
  const cells: string[] = [];
  let [start, inQuotes] = [0, false];
  for (let at = 0; at <= line.length; at++) {
    if (line[at] === '"') inQuotes = !inQuotes;
    const separates = separator === ' ' ? line[at] === ' ' || line[at] === '\t' : line[at] === separator;
    if (at < line.length && (inQuotes || !separates)) continue;
    if (at > start || separator !== ' ') cells.push(unquoted(line.slice(start, at).trim()));
    start = at + 1;
  }
  return cells;
}

function unquoted(cell: string): string {
  if (cell.length < 2) return cell;
  if (cell[0] === '"' && cell.endsWith('"')) return cell.slice(1, -1).replaceAll('""', '"').trim();
  // Spreadsheets mark a number that is kept as text with ="..." or with one apostrophe before it.
  if (cell.startsWith('="')) return unquoted(cell.slice(1));
  return cell[0] === "'" ? cell.slice(1, cell.endsWith("'") ? -1 : undefined) : cell;
}

function separatorOf(line: string): string {
  const bare = line.includes('"') ? line.replace(/"[^"]*"/g, 'x') : line;
  if (bare.includes(';')) return ';';
  if (bare.includes('|')) return '|';
  if (!bare.includes(',')) return bare.includes('\t') ? '\t' : ' ';
  // In `0 1 0,5` the spaces separate, and in `0, 1, 5` the commas do.
  const words = bare.trim().split(SPACES);
  // In `Asset 7,1,2` the space is part of a label.
  if (/^\p{L}/u.test(words[0]) && LABEL_END_AND_CELLS.test(words[words.length - 1])) return ',';
  const decimal =
    words.length > 1 && words.every((word) => !word.includes(',') || DIGITS_WITH_COMMA.test(word));
  return decimal ? ' ' : ',';
}

/**
 * The cells of a line, without empty ones at its end. Each line shows its own separator, because
 * headers and comments often have another than the data.
 */
export function cellsOf(line: string): string[] {
  // Nearly every line of a large file takes this short cut to the same cells.
  const plain = PLAIN_TRIPLE.exec(line);
  if (plain) return [plain[2], plain[4] ?? plain[6], plain[5] ?? plain[7]];
  if (!NOT_SPACE_SEPARATED.test(line) && !(line.includes('\t') && NAME_WITH_SPACE.test(line))) {
    const text = line.trim();
    return text === '' ? [] : text.split(SPACES);
  }
  const text = line.replace(/[“”]/g, '"').replace(/[‘’]/g, "'");
  const cells = splitQuoted(text, separatorOf(text));
  while (cells.at(-1) === '') cells.pop();
  // A spreadsheet that held each whole line in one cell has put quotes or separators around it.
  if (cells.length !== 1) return cells;
  const [whole] = cells;
  return /[,;].*[,;]/.test(whole) ? splitQuoted(whole, separatorOf(whole)) : whole.split(SPACES);
}

/** The cells of a line with the empty ones in their places, also between tabs and at the end. */
export function gridCellsOf(line: string): string[] {
  if (line.trim() === '' && !line.includes('\t')) return [];
  // The rows of a large matrix take this short cut to the same cells.
  if (/^[-+.\deE,]+$/.test(line)) return line.split(',');
  const [cells, separator] = [cellsOf(line), separatorOf(line)];
  if (separator === ' ' && !line.includes('\t')) return cells;
  const spaced = splitQuoted(line, separator === ' ' ? '\t' : separator);
  // A label with a space may stand before nothing but empty cells. Numbers in one cell are a row of their own.
  const isLabel = spaced.length > cells.length && /^\p{L}/u.test(spaced[0]) && !spaced.slice(1).some(Boolean);
  return isLabel || spaced.filter(Boolean).length === cells.filter(Boolean).length ? spaced : cells;
}
