// An ESLint rule for the direction of imports in src/. It resolves each path, which `no-restricted-imports` does not:
// to a pattern, `../decisions/` looks the same whether it means src/decisions or src/store/decisions.
import { isBuiltin } from 'node:module';
import { dirname, join, relative, sep } from 'node:path';

const SRC = join(import.meta.dirname, '..', 'src');

const pathInSrc = (file) => relative(SRC, file).replaceAll(sep, '/');

/** `import { type A }` does not count, since the compiler keeps it as an import for its side effects. */
const isTypeOnly = (node) => node.type === 'TSImportType' || (node.importKind ?? node.exportKind) === 'type';

export function importOrderRule({ folders, browserSafe }) {
  const levelOf = (path) => folders.indexOf(path.split('/')[0]);
  const runsInBrowser = (path) => browserSafe.some((prefix) => path.startsWith(prefix));

  function problemWith(file, specifier, typeOnly) {
    const importer = pathInSrc(file);
    const target = specifier.startsWith('.') ? pathInSrc(join(dirname(file), specifier)) : undefined;
    if (target?.startsWith('../locales/')) return undefined;
    if (levelOf(importer) < 0) return 'This file is in none of the folders that eslint.config.js lists.';
    if (target !== undefined && (levelOf(target) < 0 || levelOf(target) > levelOf(importer))) {
      return `src/${importer} may not import src/${target}. See the order of the folders in eslint.config.js.`;
    }
    const needsNode = target === undefined ? isBuiltin(specifier) : !runsInBrowser(target);
    if (runsInBrowser(importer) && needsNode && !typeOnly) {
      return `This file runs in the browser, so it may import only types from ${specifier}.`;
    }
    return undefined;
  }

  return {
    create: (context) => ({
      'ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration, ImportExpression, TSImportType'(node) {
        const specifier = node.source?.value;
        const message = typeof specifier === 'string' && problemWith(context.filename, specifier, isTypeOnly(node));
        if (message) context.report({ node, message });
      },
    }),
  };
}
