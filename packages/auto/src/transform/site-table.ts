import { hash } from 'node:crypto';
import { INLINE_FLAGS, INLINE_GLOBAL, INLINE_ID_PREFIX, type InlineRow } from '@callsight/core/internal';
import { parameterNames, signatureOf } from './parameters.ts';
import { type FunctionNode, quote } from './syntax.ts';

/** A function, and what its spans say about it. */
export interface FunctionToRewrite {
  readonly node: FunctionNode;
  readonly name: string;
  readonly file: string;
  readonly line: number;
  readonly root?: boolean | undefined;
}

/** A counted call has no span of its own for these to find. */
const USES_SPAN = /\b(?:annotate|getActiveSpan|getSpan|startActiveSpan|startSpan)\b/;

/**
 * The functions of one module, and the code through which each finds its site. That is a function
 * declaration, which exists before the module's first line runs, as a circular import needs.
 */
export class SiteTable {
  readonly #code: string;
  readonly #files: string[] = [];
  readonly #rows: InlineRow[] = [];
  /** Its name differs between files, which may be run as scripts in one scope. */
  readonly #load: string;

  constructor(code: string, file: string) {
    this.#code = code;
    this.#load = `__cs${hash('sha256', file + code.length).slice(0, 8)}`;
  }

  get names(): string[] {
    return this.#rows.map((row) => row[1]);
  }

  /** Gives the function's id, and an expression for its site. That is false wherever the text runs without us. */
  add({ node, name, file, line, root }: FunctionToRewrite): { id: string; site: string } {
    const kind = node.generator ? (node.async ? 'async-generator' : 'generator') : node.async ? 'async' : 'sync';
    const usesSpan = USES_SPAN.test(this.#code.slice(node.body.start, node.body.end));
    const flags = (root ? INLINE_FLAGS.root : 0) | (usesSpan ? INLINE_FLAGS.alwaysTimed : 0);
    const parameters = parameterNames(node);
    const signature = signatureOf(node);
    const id = INLINE_ID_PREFIX + hash('sha256', [name, file, line, kind, flags, signature].join('\0')).slice(0, 16);
    if (!this.#files.includes(file)) this.#files.push(file);
    const row = [id, name, this.#files.indexOf(file), line, kind, parameters, flags] as const;
    const index = this.#rows.push(signature === parameters.join() ? row : [...row, signature]) - 1;
    const load = this.#load;
    // The global is asked for first, since a minifier may give the loader a name that a page has for something else.
    const exist = `typeof ${INLINE_GLOBAL}=="function"&&typeof ${load}=="function"`;
    return { id, site: `${exist}&&(${load}.s${index}||${load}(${index}))` };
  }

  /** What goes after the module's last statement. */
  declarations(): string {
    const table = quote(JSON.stringify({ files: this.#files, rows: this.#rows }));
    return `;function ${this.#load}(i){return ${INLINE_GLOBAL}(${this.#load},i,${table})}`;
  }
}
