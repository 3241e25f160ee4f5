import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

/** The folders of src/, lowest first. A folder imports only from the rows above its own. */
const layers = [
  ['mechanics', 'quantities', 'engine', 'problems', 'scheduling', 'tables'],
  ['sheets', 'words', 'logging', 'merging'],
  ['ratings', 'editing'],
  ['rulebook'],
  ['selection'],
  ['drives', 'couplings'],
  ['paths'],
  ['cad', 'guard'],
  ['store'],
  ['audit', 'settings', 'access'],
  ['scenarios', 'calculation', 'imports'],
  ['publishing'],
  ['deciding', 'drafts'],
  ['batches', 'stages', 'recall'],
  ['previews'],
  ['workbook'],
  ['service'],
  ['http'],
  ['library'],
  ['cli', 'web'],
];

/** Pure enough to run in a browser. From the other folders the web app may borrow types, but no code. */
const sharedWithWeb = ['mechanics', 'quantities', 'tables', 'merging', 'editing'];

const forbid = (folders, options = {}) => ({
  regex: `^(\\.\\./)+((${folders.join('|')})/|index\\.js$)`,
  message: 'Imports point one way; see docs/code/architecture.md.',
  ...options,
});

const importRules = layers.flatMap((row, level) =>
  row.map((folder) => {
    const others = layers.flat().filter((other) => other !== folder);
    const notBelow = others.filter((other) => !layers.slice(0, level).flat().includes(other));
    const notShared = others.filter((other) => !sharedWithWeb.includes(other));
    const pattern = folder === 'web' ? forbid(notShared, { allowTypeImports: true }) : forbid(notBelow);
    return {
      files: [`src/${folder}/**`],
      rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns: [pattern] }] },
    };
  }),
);

export default defineConfig(
  { ignores: ['dist/', 'pitchline-data/'] },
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
  { files: ['test/**'], rules: { '@typescript-eslint/no-unused-expressions': 'off' } },
  importRules,
);
