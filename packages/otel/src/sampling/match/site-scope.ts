import type { Site } from '@callsight/core';
import { Condition, type When } from './condition.ts';

/** A rule's `file`, ready to ask. `start()` makes these, since this package knows nothing of paths. */
export interface FileSet {
  readonly patterns: readonly string[];
  has(file: string): boolean;
}

/** Where an observed function is written. */
export type SitePlace = Pick<Site, 'name' | 'file' | 'line'>;

const CODE_KEYS = ['code.function.name', 'code.file.path', 'code.line.number'];

/** Parts a `when` into what a site settles once, and what is left to ask of each call. */
export function splitWhen(when: When = {}): { code: When | undefined; rest: When | undefined } {
  const part = (isCode: boolean): When | undefined => {
    const entries = Object.entries(when).filter(([key]) => CODE_KEYS.includes(key) === isCode);
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  };
  return { code: part(true), rest: part(false) };
}

/** The sites that a rule is for, beyond their names. */
export class SiteScope {
  /** The same for two scopes that hold the same sites. */
  readonly key: string;
  readonly #files: FileSet | undefined;
  readonly #code: Condition | undefined;

  constructor(files: FileSet | undefined, code: When | undefined) {
    this.key = JSON.stringify([files, code]);
    this.#files = files;
    this.#code = code && new Condition(code);
  }

  has({ name, file, line }: SitePlace): boolean {
    if (this.#files !== undefined && (file === undefined || !this.#files.has(file))) return false;
    return this.#code?.holds({ 'code.function.name': name, 'code.file.path': file, 'code.line.number': line }) ?? true;
  }
}
