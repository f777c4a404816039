// Reads the parameters of a function from its text. Core has no parser, and needs only their names and patterns.
import { sourceOf } from './inspect.ts';

/** A key or a position, the items from a position on, or the keys that a pattern has left over. */
export type Step = string | number | { readonly from: number } | { readonly without: readonly string[] };

/** A variable that a parameter declares. */
export interface Binding {
  readonly name: string;
  /** The way to its value from the list of arguments. */
  readonly path: readonly Step[];
  /** Whether it, or a pattern around it, has a default value. */
  readonly hasDefault: boolean;
}

const MAX_SOURCE = 4096;
const NAME = /^[\p{ID_Start}$_]/u;
const TOKEN =
  /\s+|\/\/.*|\/\*[\s\S]*?\*\/|([\p{ID_Continue}$]+|"(?:[^"\\]|\\[\s\S])*"|'(?:[^'\\]|\\[\s\S])*'|\.{3}|=>|[\s\S])/uy;
const REGEXP = /(?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.)*\])+\//y;
const TEMPLATE_TEXT = /(?:[^\\`$]|\\[\s\S]|\$(?!\{))*(`|\$\{)?/y;
/** After one of these, a slash begins a regular expression and does not divide. */
const BEFORE_REGEXP = /^(?:[-+*%&|^!~?:,;=<>([{]|=>|return|typeof|void|in|of|case)$/;

class SignatureReader {
  readonly bindings: Binding[] = [];
  readonly #source: string;
  #at = 0;
  /** The token at hand, or `''` at the end of the text. */
  #token = '';

  constructor(source: string) {
    this.#source = source;
    this.#next();
    while (this.#token !== '(' && this.#token !== '') {
      const name = this.#token;
      this.#skip();
      if (this.#token !== '=>') continue;
      this.bindings.push({ name, path: [0], hasDefault: false });
      return;
    }
    this.#list([]);
  }

  #match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const found = pattern.exec(this.#source);
    if (found !== null) this.#at = pattern.lastIndex;
    return found;
  }

  /** Moves on, and gives the token that was at hand. */
  #next(): string {
    const last = this.#token;
    let found = this.#match(TOKEN);
    while (found !== null && found[1] === undefined) found = this.#match(TOKEN);
    this.#token = found?.[1] ?? '';
    if (this.#token === '/' && BEFORE_REGEXP.test(last)) this.#match(REGEXP);
    return last;
  }

  #take(token: string): boolean {
    return this.#token === token && this.#next() === token;
  }

  #isClosing(): boolean {
    return ')]}'.includes(this.#token);
  }

  /** Passes one token, and all that it opens. */
  #skip(): void {
    if (this.#token === '`') while (this.#match(TEMPLATE_TEXT)?.[1] === '${') this.#skipInside('{');
    else if ('([{'.includes(this.#token)) this.#skipInside(this.#token);
    this.#next();
  }

  #skipInside(opening: string): void {
    this.#token = opening;
    this.#next();
    while (!this.#isClosing()) this.#skip();
  }

  /** The parameters themselves, or the pattern of an array. */
  #list(path: readonly Step[]): void {
    this.#next();
    for (let index = 0; !this.#isClosing(); index++)
      this.#element([...path, this.#take('...') ? { from: index } : index]);
    this.#next();
  }

  #record(path: readonly Step[]): void {
    const keys: string[] = [];
    this.#next();
    while (!this.#isClosing()) {
      const token = this.#token;
      const known = this.bindings.length;
      const key = token.replace(/^(["'])(.*)\1$/, '$2');
      if (this.#take('...')) this.#element([...path, { without: keys }]);
      else {
        this.#skip();
        this.#element([...path, key], this.#take(':') ? undefined : key);
        // A computed key is known only to the call.
        if (token === '[') this.bindings.length = known;
        else keys.push(key);
      }
    }
    this.#next();
  }

  /** One name or pattern, with its default and its comma. `shorthand` is a name that has been read already. */
  #element(path: readonly Step[], shorthand?: string): void {
    const first = this.bindings.length;
    if (shorthand !== undefined || NAME.test(this.#token))
      this.bindings.push({ name: shorthand ?? this.#next(), path, hasDefault: false });
    else if (this.#token === '{') this.#record(path);
    else if (this.#token === '[') this.#list(path);
    if (this.#token === '=')
      for (const binding of this.bindings.splice(first)) this.bindings.push({ ...binding, hasDefault: true });
    while (!this.#take(',') && !this.#isClosing()) this.#skip();
  }
}

/** The variables that the first list of parameters in `source` declares, as far as its first 4,096 characters tell. */
export function readSignature(source: string): readonly Binding[] {
  return new SignatureReader(source.slice(0, MAX_SOURCE)).bindings;
}

/** By position: a name, `...` and a name for a rest parameter, or nothing for a pattern. */
export function namesByPosition(bindings: readonly Binding[]): string[] {
  const names: string[] = [];
  for (const { name, path } of bindings) {
    const [step] = path;
    if (path.length > 1) continue;
    if (typeof step === 'number') names[step] = name;
    else names[(step as { from: number }).from] = `...${name}`;
  }
  return names;
}

export function parameterNames(fn: object): string[] {
  return namesByPosition(readSignature(sourceOf(fn)));
}
