import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';
import { importOrderRule } from './scripts/import-order-rule.js';

/** The folders of src/, lowest first. A folder imports only from those before it, types included. */
const FOLDERS = [
  'common',
  'mechanics',
  'engine',
  'rulebook',
  'selection',
  'store',
  'decisions',
  'authoring',
  'app',
  'web',
];

/** Code that runs in a browser. It may import types from other files, but code only from these. */
const BROWSER_SAFE = [
  'web/',
  'common/group-by',
  'common/memoize',
  'common/quantities/',
  ...['english', 'figures', 'message', 'placeholders', 'renderer', 'say', 'spacing'].map(
    (name) => `common/messages/${name}`,
  ),
  'mechanics/',
  'engine/operator-words',
  'engine/table-cells',
  'rulebook/merging/',
  'rulebook/editing/',
  'selection/options/values-in-brief',
  'selection/understood-request',
  'decisions/recall/alternatives',
];

export default defineConfig(
  { ignores: ['dist/', 'coverage/', 'pitchline-data/'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: { process: 'readonly' } },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['server.ts', 'src/**/*.{ts,tsx}'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      // TypeBox declares its builders as methods, though they are plain functions.
      '@typescript-eslint/unbound-method': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['**/*.cjs'],
    languageOptions: { globals: { __dirname: 'readonly', module: 'readonly', require: 'readonly' } },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['examples/configurator/public/*.js'],
    languageOptions: {
      globals: Object.fromEntries(
        ['crypto', 'document', 'fetch', 'location', 'URLSearchParams'].map((name) => [name, 'readonly']),
      ),
    },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-unused-expressions': 'off' } },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: ['src/index.ts'],
    plugins: { local: { rules: { 'import-order': importOrderRule({ folders: FOLDERS, browserSafe: BROWSER_SAFE }) } } },
    rules: { 'local/import-order': 'error' },
  },
);
