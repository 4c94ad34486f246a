// Finds declarations in our own TypeScript by name. Babel parses it, since TypeScript 7 has no stable API for that.
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { parse } from '@babel/parser';
import type { Identifier, Node, Statement, StringLiteral } from '@babel/types';
import { packagePath } from '../../support/package-root.js';

export interface Declaration {
  readonly name: string;
  readonly file: SourceFile;
  readonly node: Node;
  readonly comment: string;
}

interface Export {
  readonly name: string;
  readonly typeOnly: boolean;
  readonly declaration: Declaration;
}

export const nameOf = (node: Identifier | StringLiteral): string => ('name' in node ? node.name : node.value);

/** The documentation comment before a node, on one line. */
export function commentOf({ leadingComments }: Node): string {
  const comment = leadingComments?.findLast(({ type, value }) => type === 'CommentBlock' && value.startsWith('*'));
  return (comment?.value ?? '').replace(/\s*(^|\n)\s*\*? ?/g, ' ').trim();
}

export class SourceFile {
  static readonly #opened = new Map<string, SourceFile>();
  readonly #text: string;
  readonly #statements: Statement[];

  private constructor(readonly path: string) {
    this.#text = readFileSync(packagePath(path), 'utf8');
    this.#statements = parse(this.#text, { sourceType: 'module', plugins: ['typescript'] }).program.body;
  }

  static open(path: string): SourceFile {
    const file = SourceFile.#opened.get(path) ?? new SourceFile(path);
    SourceFile.#opened.set(path, file);
    return file;
  }

  /** A node as it is written, on one line. */
  textOf(node: Node): string {
    return this.#text
      .slice(node.start ?? 0, node.end ?? 0)
      .replace(/\/\*.*?\*\//gs, '')
      .replace(/\s+/g, ' ')
      .replace(/([<([]) |,? (?=[>)\]])/g, '$1')
      .replace(/^\| /, '');
  }

  /** What this file passes on from others. */
  reExports(): Export[] {
    return this.#statements.flatMap((statement) => {
      if (statement.type === 'ExportAllDeclaration') throw new Error(`${this.path}: name each export`);
      if (statement.type !== 'ExportNamedDeclaration' || !statement.source) return [];
      const home = this.#near(statement.source.value);
      return statement.specifiers.map((specifier) => {
        const name = nameOf(specifier.exported);
        const declaration = specifier.type === 'ExportSpecifier' && home?.find(specifier.local.name);
        if (!declaration) throw new Error(`${this.path}: the declaration of ${name} was not found`);
        return { name, declaration, typeOnly: [statement.exportKind, specifier.exportKind].includes('type') };
      });
    });
  }

  /** What a name means here. Undefined for one of TypeScript's own, or of another package. */
  find(name: string): Declaration | undefined {
    for (const statement of this.#statements) {
      if (statement.type === 'ImportDeclaration') {
        const imported = statement.specifiers.find(({ local }) => local.name === name);
        if (imported?.type === 'ImportSpecifier')
          return this.#near(statement.source.value)?.find(nameOf(imported.imported));
      }
      const declared = (statement.type === 'ExportNamedDeclaration' && statement.declaration) || statement;
      for (const node of declared.type === 'VariableDeclaration' ? declared.declarations : [declared]) {
        if ('id' in node && node.id?.type === 'Identifier' && node.id.name === name) {
          return { name, file: this, node, comment: commentOf(statement) };
        }
      }
    }
    return this.reExports().find((each) => each.name === name)?.declaration;
  }

  #near(specifier: string): SourceFile | undefined {
    if (!specifier.startsWith('.')) return undefined;
    return SourceFile.open(posix.join(posix.dirname(this.path), specifier.replace(/\.js$/, '.ts')));
  }
}
