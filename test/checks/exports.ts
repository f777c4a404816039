import { dirname, join } from 'node:path';
import { parseSync } from 'oxc-parser';
import { manifestOf, read } from './files.ts';

export interface PublicExport {
  /** Such as `callsight/node`. */
  entry: string;
  name: string;
  isType: boolean;
  /** Its JSDoc, or `undefined` for what a dependency declares. */
  doc: string | undefined;
}

type Declaration = Pick<PublicExport, 'isType' | 'doc'>;

/** What a built declaration file exports, followed through the chunks that it imports. */
function exportsOf(file: string): Map<string, Declaration> {
  const source = read(file);
  const { program, comments } = parseSync(file, source);
  const local = new Map<string, Declaration>();
  const exported = new Map<string, Declaration>();
  const nameOf = (node: { type: string; name?: string; value?: unknown }): string => node.name ?? String(node.value);
  const from = (specifier: string, name: string): Declaration =>
    (specifier.startsWith('.') && exportsOf(join(dirname(file), specifier.replace(/\.mjs$/, '.d.mts'))).get(name)) || {
      isType: true,
      doc: undefined,
    };

  for (const statement of program.body) {
    if (statement.type === 'ImportDeclaration') {
      for (const item of statement.specifiers) {
        if (item.type === 'ImportSpecifier')
          local.set(item.local.name, from(statement.source.value, nameOf(item.imported)));
      }
    }
    const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    const id = node?.type === 'VariableDeclaration' ? node.declarations[0]?.id : node && 'id' in node && node.id;
    if (!node || !id) continue;
    const comment = comments.findLast(({ end }) => end <= statement.start);
    const attached = comment?.value.startsWith('*') && source.slice(comment.end, statement.start).trim() === '';
    const isType = node.type === 'TSInterfaceDeclaration' || node.type === 'TSTypeAliasDeclaration';
    // Of several overloads, any may have the comment.
    const declaration = { isType, doc: (local.get(nameOf(id))?.doc ?? '') + (attached ? comment?.value : '') };
    local.set(nameOf(id), declaration);
    if (node !== statement) exported.set(nameOf(id), declaration);
  }
  for (const statement of program.body) {
    if (statement.type !== 'ExportNamedDeclaration') continue;
    for (const item of statement.specifiers) {
      const name = nameOf(item.local);
      const declaration = statement.source ? from(statement.source.value, name) : local.get(name);
      exported.set(nameOf(item.exported), declaration ?? { isType: false, doc: '' });
    }
  }
  return exported;
}

/** Every export of every entry of the built package in `root`. */
export function publicExports(root: string): PublicExport[] {
  const { name: packageName, exports = {} } = manifestOf(root);
  return Object.entries(exports).flatMap(([path, target]) => {
    if (typeof target === 'string') return [];
    return [...exportsOf(join(root, target.import.types))]
      .map(([name, declaration]) => ({ entry: packageName + path.slice(1), name, ...declaration }))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  });
}

/** The entries, commands and exports of the package, one a line. */
export function exportList(root: string): string {
  const { name, exports = {}, bin = {} } = manifestOf(root);
  return [
    ...Object.keys(bin).map((command) => `command ${command}`),
    ...Object.keys(exports).map((path) => `entry ${name}${path.slice(1)}`),
    ...publicExports(root).map((item) => `${item.entry}: ${item.isType ? 'type ' : ''}${item.name}`),
    '',
  ].join('\n');
}

/** The exports without JSDoc, and the functions and classes whose JSDoc has no example. */
export function undocumented(root: string): string[] {
  return publicExports(root).flatMap(({ entry, name, isType, doc }) => {
    if (doc === '') return [`${entry}: ${name} has no JSDoc`];
    return doc === undefined || isType || doc.includes('@example') ? [] : [`${entry}: ${name} has no @example`];
  });
}
