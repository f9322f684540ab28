import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { inCodeWords, inDialogWords, optionsNamedIn } from './option-words';
import { quadratic, read, refusal, sampleOf, termsOf } from './testing/files';

const noticesOf = (...args: Parameters<typeof read>) => read(...args).notices.join(' ');
const TERMS = '0 1 1\n1 2 -2\n';

describe('comments', () => {
  test.each([
    '# offset 7',
    '% Energy offset: 7.0',
    '# vartype=SPIN offset=7',
    '# made by hand; constant = 7',
    '# n=3, objective_offset=+7, seed=1',
    '"#","offset","7"',
    'offset = 7',
  ])('%j is understood', (comment) => {
    expect(quadratic(`${comment}\n${TERMS}`).offset).toBe(7);
    expect(noticesOf(`${comment}\n${TERMS}`)).not.toMatch(/offset|title/);
  });

  test.each(['matrix', 'matrix-market', 'dimacs', 'or-library', 'networkx', 'selby', 'qbsolv', 'gset'])(
    'an offset below a %s file is understood',
    (format) => expect(quadratic(`${sampleOf(format)}# offset 7\n`).offset).toBe(7),
  );

  test.each([
    ['# the offset 7 was taken out', 'offset'],
    ['# add a constant of 12 to each energy', 'offset'],
    ['0 2 1 # offset=7', 'offset'],
    ['# energy_shift = 3', 'offset'],
    ['# scale = 0.001', 'scale'],
    ['# this is to be maximized', 'sense'],
    ['# a QUBO from our model', 'convention'],
    ['# H = -sum J s s', 'convention'],
  ])('%j has no effect, and is named', (comment, topic) => {
    expect(quadratic(`${comment}\n${TERMS}`)).toMatchObject({
      offset: 0,
      maximise: false,
      convention: 'ising',
    });
    expect(noticesOf(`${comment}\n${TERMS}`)).toContain(`line 1 speaks of the ${topic}`);
  });

  test('that agree with the reading, or say nothing of it, pass in silence', () => {
    expect(noticesOf(`# An Ising model, minimized\n# seed 12\n${TERMS}`)).not.toMatch(/comment/);
  });

  test('set the sense, which an option overrides', () => {
    const text = `# sense: maximize\n${TERMS}`;
    expect([quadratic(text).maximise, quadratic(text, { maximise: false }).maximise]).toEqual([true, false]);
  });
});

describe('a first row of numbers', () => {
  test.each([
    ['0,1,2\n0,1,-1\n0,2,3\n', /taken as a header. Use --header no/, '0,1:-1 0,2:3'],
    ['0\t1\t2\n0\t2\t3.0\n1\t2\t-1.0\n', /taken as a header/, '0,2:3 1,2:-1'],
    ['0,1,2\n0,2,3\n', /taken as a term. Use --header yes/, '0,1:2 0,2:3'],
    ['0 1 2\n1 2 3\n', /^(?!.*--header)/, '0,1:2 1,2:3'],
    [',0,1,2\n0,0,2,3\n1,1,2,4\n', /^(?!.*--header)/, '0,2:3 1,2:4'],
    [
      '4 4 4\n2 1 2\n3 2 1\n4 3 3\n4 1 1\n',
      /count of 4 spins and 4 terms.*--header no/,
      '1,2:2 1,4:1 2,3:1 3,4:3',
    ],
    [
      '3 4 99\n1 1 2\n1 2 1\n2 3 3\n1 3 1\n',
      /count of 3 spins and 4 terms.*--header yes/,
      '1:2 1,2:1 1,3:1 2,3:3 3,4:99',
    ],
    ['2 2 1\n1 2 5\n', /--header yes/, '2:1 1,2:5'],
  ])('in %j', (text, notice, terms) => {
    expect(noticesOf(text)).toMatch(notice);
    expect(termsOf(text)).toBe(terms);
  });

  test('follows the option', () => {
    expect(termsOf('0,1,2\n1,2,3\n', { header: 'no' })).toBe('0,1:2 1,2:3');
    expect(termsOf('0,1,2\n0,2,3\n', { header: 'yes' })).toBe('0,2:3');
  });
});

describe('the column of the weights', () => {
  test('is picked by name or by number, or is none', () => {
    const text = 'source,target,weight,Cost\n0,1,5,7\n';
    expect(noticesOf(text)).toMatch(/not used: "Cost". Use --weight-column/);
    const picked = ['cost', '4', 'none'].map((weightColumn) => termsOf(text, { weightColumn }));
    expect(picked).toEqual(['0,1:7', '0,1:7', '0,1:1']);
    expect(refusal(text, { weightColumn: 'cots' })).toMatch(/Did you mean "Cost"/);
  });

  test('is the only one with numbers', () => expect(termsOf('u,v,kind,gain\n0,1,strong,7\n')).toBe('0,1:7'));

  test.each([
    ['id,city,other,km,cost\n0,ash,elm,5,7\n', 'km', 'ash,elm:5'],
    ['0 1 5 1700000000\n1 2 6 1700000001\n', '3', '0,1:5 1,2:6'],
  ])('is asked for in %j', (text, weightColumn, terms) => {
    expect(refusal(text)).toContain('--weight-column');
    expect(termsOf(text, { weightColumn })).toBe(terms);
  });
});

test('rows of two among triples are fields only if they can be nothing else', () => {
  expect(termsOf('0 0.5\n1 -2\n0 1 3\n')).toBe('0:0.5 1:-2 0,1:3');
  expect(noticesOf('0 1 3\n0 0.5\n1 2\n')).toMatch(/from line 2 on, were taken as fields/);
  expect(refusal('0 1 3\n0 2\n1 2\n2 3 1\n3 4 1\n')).toMatch(/line 2: expected three columns/);
});

test('labels that differ only in Unicode form are pointed out', () => {
  expect(noticesOf('u,v,w\ncaf\u00e9,x,1\ncafe\u0301,x,1\n')).toMatch(/differ only in their Unicode form/);
});

test("MQLib's sense is pointed out until one is given", () => {
  const text = '2 2\n1 1 5\n1 2 -6\n';
  expect(noticesOf(text, { convention: 'qubo-symmetric' })).toMatch(/MQLib maximises.*--maximise/);
  expect(noticesOf(text, { convention: 'qubo-symmetric', maximise: true })).toBe('');
});

describe('the words for options', () => {
  const text = 'Use --both-directions once or --convention to read "--header no", and --minimise for less.';

  test("are a dialog's or a program's, and leave the user's text alone", () => {
    expect(inDialogWords(text)).toBe(
      'Use “Both directions: Count once” or “Convention” to read "--header no", and “Sense: Minimise” for less.',
    );
    expect(inCodeWords(text)).toContain('{ bothDirections: "once" } or the option convention to');
    expect(optionsNamedIn(text)).toEqual(['bothDirections', 'convention', 'maximise']);
  });

  test('cover every flag that a reader names', () => {
    const names = readdirSync('core/formats', { recursive: true, encoding: 'utf8' }).filter((name) =>
      /(?<!\.test)\.ts$/.test(name),
    );
    const flags = names.flatMap(
      (name) => readFileSync(`core/formats/${name}`, 'utf8').match(/--[a-z][a-z-]+/g) ?? [],
    );
    expect(flags.length).toBeGreaterThan(20);
    expect(flags.map(inDialogWords).filter((words) => words.includes('--'))).toEqual([]);
  });
});
