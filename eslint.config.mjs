import js from '@eslint/js';
import lit from 'eslint-plugin-lit';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import typescript from 'typescript-eslint';

const LAYERS = ['protocol', 'binding', 'elements', 'server', 'cli'];

// Each is a regular expression over what is imported, and the reason to refuse it.
const NODE = [`^(node:.*|${builtinModules.join('|')})$`, 'This layer runs in browsers.'];
const LIT = ['^(lit|lit-html|lit-element|@lit)($|/)', 'Only the elements render.'];
const DRIVERS = ['^(better-sqlite3|pg|mysql2)($|/)', 'Drivers belong under src/server/node.'];
const KYSELY = ['^kysely($|/)', 'Only the server builds SQL.'];
const PACKAGES = ['^(?!\\.|big\\.js$)', 'The protocol depends on nothing but big.js, for exact decimals.'];
const SERVER_INSIDES = [
  '^(\\.\\./)+server/(?!index\\.js$)',
  'The CLI uses only what rowbind/server exports.',
];
const ELEMENT_INSIDES = [
  '^(\\.\\./)+(binding/|server/|elements/(?!shared/say\\.js$))',
  'The page uses the elements as any other does, and their translations.',
];

const TABLE_INSIDES = [
  '^\\.\\./\\.\\./(input/|view/grid\\.js$)',
  'A table extension sees only the TableApi of extension.ts.',
];

const only = (...allowed) => [
  `^(\\./|(\\.\\./)+)(${LAYERS.filter((layer) => !allowed.includes(layer)).join('|')})/`,
  'Imports run one way: elements → binding → protocol ← server ← cli.',
];

const NODE_FOLDER = ['^\\./node/|^(\\.\\./)+node/', 'Only rowbind/server itself may need Node.'];
const CONNECTIONS = ['^(\\.\\./)+(drivers|connections)/', 'A dialect writes SQL, and knows no driver.'];
const IN_SERVER = [only('server', 'protocol'), LIT, DRIVERS, NODE, NODE_FOLDER];

const missingFrom = (other, environment) => Object.keys(environment).filter((name) => !(name in other));
const NODE_GLOBALS = missingFrom(globals.browser, globals.node).map((name) => ({
  name,
  message: 'This layer runs in browsers.',
}));
const DOM_GLOBALS = missingFrom(globals.node, globals.browser).map((name) => ({
  name,
  message: 'This layer runs without a DOM.',
}));
const NETWORK_GLOBALS = ['fetch', 'XMLHttpRequest', 'WebSocket', 'EventSource'].map((name) => ({
  name,
  message: 'Only the binding talks to the endpoint.',
}));

const OWN_CLAUSES = {
  selector: "TaggedTemplateExpression[tag.name='sql'] TemplateElement[value.raw=/ (limit|returning) /]",
  message: 'Engines spell this differently, so ask the dialect.',
};

const layer = (files, imports, restrictedGlobals, restrictedSyntax = []) => ({
  files: [files],
  rules: {
    'no-restricted-imports': ['error', { patterns: imports.map(([regex, message]) => ({ regex, message })) }],
    // The rule above does not see `import()`.
    'no-restricted-syntax': [
      'error',
      ...restrictedSyntax,
      ...imports.map(([regex, message]) => ({
        selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\u002f')}/]`,
        message,
      })),
    ],
    'no-restricted-globals': ['error', { globals: restrictedGlobals, checkGlobalObject: true }],
  },
});

const IN_PAGE = [NODE, DRIVERS, KYSELY];

export default defineConfig(
  { ignores: ['**/dist', '**/.svelte-kit'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**'],
    extends: [lit.configs['flat/recommended']],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  // What the benchmark's pages define, for the functions that it runs in them.
  { files: ['bench/browser/**'], languageOptions: { globals: { probe: 'readonly', grid: 'readonly' } } },
  {
    files: ['test/elements/**'],
    rules: {
      // Chai asserts through getters: `expect(x).to.be.true`.
      '@typescript-eslint/no-unused-expressions': 'off',
      'no-restricted-imports': [
        'error',
        {
          name: '@open-wc/testing',
          importNames: ['waitUntil'],
          message: 'It gives up after a second. Use `until` of test/support/browser.',
        },
      ],
    },
  },

  layer('src/protocol/**', [only('protocol'), PACKAGES], [...NODE_GLOBALS, ...DOM_GLOBALS]),
  layer('src/binding/**', [only('binding', 'protocol'), LIT, ...IN_PAGE], [...NODE_GLOBALS, ...DOM_GLOBALS]),
  ...['src/index.ts', 'src/elements/**'].map((files) =>
    layer(
      files,
      [only('elements', 'binding', 'protocol'), ...IN_PAGE],
      [...NODE_GLOBALS, ...NETWORK_GLOBALS],
    ),
  ),
  layer(
    'src/elements/data-table/extensions/*/**',
    [only('elements', 'binding', 'protocol'), TABLE_INSIDES, ...IN_PAGE],
    [...NODE_GLOBALS, ...NETWORK_GLOBALS],
  ),
  layer('src/server/**', IN_SERVER, [...DOM_GLOBALS, ...NODE_GLOBALS], [OWN_CLAUSES]),
  layer('src/server/dialects/**', [...IN_SERVER, CONNECTIONS], [...DOM_GLOBALS, ...NODE_GLOBALS]),
  layer('src/server/{index.ts,node/**}', [only('server', 'protocol'), LIT], DOM_GLOBALS),
  layer('src/cli/**', [only('cli', 'server', 'protocol'), SERVER_INSIDES, LIT, DRIVERS, KYSELY], DOM_GLOBALS),
  // The built-in page is a user of the elements like any other, and runs in the browser.
  layer('src/cli/page/**', [ELEMENT_INSIDES, LIT, ...IN_PAGE], NODE_GLOBALS),
);
