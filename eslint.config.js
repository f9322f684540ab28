import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';

const TESTS = ['**/*.test.ts', '**/testing/**', 'e2e/**'];
const LAYERS = ['native-worker', 'electron', 'cli', 'library', 'renderer'];
/** The folders of core/. Each may import those before it, and the files that lie in core/ itself. */
const CORE = [
  ...['text', 'statistics', 'graph', 'topology', 'model', 'formats', 'states', 'ensembles', 'collections'],
  ...['methods', 'jobs', 'improve', 'experiments', 'tables', 'charts', 'figures', 'api'],
];

const folders = (names) => ({
  regex: `^(\\.\\./)+(${names.join('|')})/`,
  message: 'Imports run one way: see docs/architecture.md.',
});
const layersBut = (...own) => folders(LAYERS.filter((name) => !own.includes(name)));
const ELECTRON = { regex: '^electron$', message: 'Only main.ts, preload.ts and desktop/ import electron.' };
const NODE = { regex: '^node:', message: 'This layer also runs in a browser.' };
const SHELL = {
  regex: '(^|/)(desktop/|main$|preload$)',
  message: 'Services are plain Node, and know nothing of the desktop shell.',
};

function layer(files, ...patterns) {
  return { files, ignores: TESTS, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist', 'release', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  svelte.configs.prettier,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
    // svelte-check knows the names of types, which this rule does not.
    rules: { 'no-undef': 'off' },
  },
  {
    files: ['**/*.ts', '**/*.svelte'],
    ignores: TESTS,
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  layer(['core/*'], layersBut(), ELECTRON, NODE, { ...folders(CORE), regex: '^\\./[^/]+/' }),
  layer(['core/*/**'], layersBut(), ELECTRON, NODE, folders(CORE)),
  CORE.map((name, i) =>
    layer([`core/${name}/**`], folders([...LAYERS, ...CORE.slice(i + 1)]), ELECTRON, NODE),
  ),
  layer(['renderer/**'], layersBut('renderer'), ELECTRON, NODE),
  layer(['native-worker/**'], layersBut('native-worker'), ELECTRON),
  layer(['electron/**'], layersBut('electron')),
  layer(['electron/services/**'], layersBut('electron'), ELECTRON, SHELL),
  layer(['cli/**'], layersBut('cli', 'electron'), ELECTRON, SHELL),
  layer(['library/**'], layersBut('library', 'electron'), ELECTRON, SHELL),
);
