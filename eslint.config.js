import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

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

/** The web app may import types from anywhere, but code only from these, which run in a browser. */
const BROWSER_SAFE = ['common/quantities', 'mechanics', 'engine', 'rulebook/merging', 'rulebook/editing'];

const restrict = (folder, pattern) => ({
  files: [`src/${folder}/**`],
  rules: {
    '@typescript-eslint/no-restricted-imports': [
      'error',
      { patterns: [{ message: 'Imports point one way; see docs/code/architecture.md.', ...pattern }] },
    ],
  },
});

const importRules = FOLDERS.map((folder, level) =>
  folder === 'web'
    ? restrict(folder, {
        regex: `^(\\.\\./)+(?!(${BROWSER_SAFE.join('|')})/)(${FOLDERS.join('|')})/`,
        allowTypeImports: true,
      })
    : restrict(folder, { regex: `^(\\.\\./)+((${FOLDERS.slice(level + 1).join('|')})/|index\\.js$)` }),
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
