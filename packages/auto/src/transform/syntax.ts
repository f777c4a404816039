import type { ArrowFunctionExpression, Comment, Function as FunctionSyntax, Node, Program } from 'oxc-parser';
import { libraries } from './libraries.ts';

export type FunctionNode = ArrowFunctionExpression | (FunctionSyntax & { body: NonNullable<FunctionSyntax['body']> });

export interface Parsed {
  readonly code: string;
  readonly program: Program;
  readonly comments: () => readonly Comment[];
}

/** The files that can be instrumented. */
export const SOURCE_FILE: RegExp = /(?<!\.d)\.(?:[cm]?[jt]s|[jt]sx)$/;

/** Throws a `SyntaxError` that names the line. */
export function parse(code: string, file: string): Parsed {
  const lang = /\.[cm]?ts$/.test(file) ? 'ts' : file.endsWith('.tsx') ? 'tsx' : 'jsx';
  let problem: string | undefined;
  // Without an import or export, only a second try shows CommonJS, with its `return` at the top level.
  for (const sourceType of ['unambiguous', 'commonjs'] as const) {
    const result = libraries().oxc.parseSync(file, code, { lang, sourceType, astType: 'js' });
    const error = result.errors.find(({ severity }) => severity === 'Error');
    if (!error) return { code, program: result.program, comments: () => result.comments };
    problem ??= `${error.message} on line ${new Lines(code).at(error.labels[0]?.start ?? 0).line}`;
  }
  throw new SyntaxError(problem);
}

/** Visits `node` and, unless `visit` returns false, all that is in it, in source order. */
export function walk(node: Node, visit: (node: Node) => boolean | undefined): void {
  const { visitorKeys } = libraries().oxc;
  // A loop, because a long chain of `+` or `.then()` nests deeper than the stack.
  const pending = [node];
  for (let current = pending.pop(); current; current = pending.pop()) {
    if (visit(current) === false) continue;
    const keys = visitorKeys[current.type] ?? [];
    for (let k = keys.length - 1; k >= 0; k--) {
      const child = (current as unknown as Record<string, Node | (Node | null)[] | null>)[keys[k] as string];
      if (!Array.isArray(child)) {
        if (child) pending.push(child);
        continue;
      }
      for (let i = child.length - 1; i >= 0; i--) if (child[i]) pending.push(child[i] as Node);
    }
  }
}

/** Whether `node` is a function with a body, which an overload is not. */
export function isFunction(node: Node): node is FunctionNode {
  if (node.type === 'ArrowFunctionExpression') return true;
  return (node.type === 'FunctionDeclaration' || node.type === 'FunctionExpression') && node.body !== null;
}

/** The expression under any parentheses and type assertions. */
export function bare(node: Node): Node {
  switch (node.type) {
    case 'ParenthesizedExpression':
    case 'ChainExpression':
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
      return bare(node.expression);
    default:
      return node;
  }
}

/** `text` as a string literal on one line. */
export function quote(text: string): string {
  // These two may stand in a string, but V8 counts them as line breaks.
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (char) => `\\u${char.charCodeAt(0).toString(16)}`);
}

/** Converts between offsets and positions. Lines count from 1 and columns from 0, as in source maps. */
export class Lines {
  readonly #starts = [0];

  constructor(code: string) {
    for (let at = code.indexOf('\n'); at >= 0; at = code.indexOf('\n', at + 1)) this.#starts.push(at + 1);
  }

  at(offset: number): { line: number; column: number } {
    let low = 0;
    for (let high = this.#starts.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if ((this.#starts[middle] as number) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - (this.#starts[low] as number) };
  }

  offsetOf(line: number, column: number): number {
    return (this.#starts[line - 1] ?? Number.NaN) + column;
  }
}
