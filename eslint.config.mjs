import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Each folder of lib/ imports only those after it. */
const LAYERS = ['faces', 'dialects', 'codecs', 'backend', 'tables'];

const layering = LAYERS.slice(1).map((layer, i) => ({
  files: [`lib/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      { patterns: LAYERS.slice(0, i + 1).map((above) => `**/${above}/**`) },
    ],
  },
}));

export default defineConfig(
  { ignores: ['dist', 'build', '.cache'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    // Control characters are this project's subject.
    rules: { 'no-control-regex': 'off', eqeqeq: 'error', 'prefer-const': 'error' },
  },
  { files: ['test/**'], languageOptions: { globals: globals.jest } },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-namespace': ['error', { allowDeclarations: true }],
      // Statuses, marks and actions are unpacked from integers.
      '@typescript-eslint/no-unsafe-enum-assignment': 'off',
      // Kernels end a step with `return fault(…)`, which records its result and returns nothing.
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
    },
  },
  {
    files: ['lib/tables/**'],
    rules: {
      '@typescript-eslint/no-require-imports': 'off',
      '@typescript-eslint/no-inferrable-types': 'off',
    },
  },
  ...layering,
);
