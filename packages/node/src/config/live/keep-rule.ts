// Says how to make a rule last that was tried out in the running app.
import type { PlacedRule } from '@callsight/otel/internal';
import { FILE_NAMES } from '../file/read.ts';
import {
  type FileOutline,
  fileSnippet,
  inlineSnippet,
  newFileSnippet,
  type RuleFields,
  type Snippet,
} from '../file/rule-snippet.ts';
import { parseSyntax } from '../file/syntax.ts';
import { decode, readBytes } from '../file/text.ts';
import type { ConfigFile } from '../model/source.ts';

/** `matched` is the rule that applies today, which the new one has to come before. */
export type KeepRule = (rule: RuleFields, matched: PlacedRule | undefined) => Snippet;

/** `file` is the config file that the app started with. `takesFile` is false if it would not read a new one. */
export function ruleKeeper(file: ConfigFile | undefined, takesFile: boolean): KeepRule {
  let last: { text: string; outline: FileOutline } | undefined;
  const read = ({ path, name }: ConfigFile): FileOutline | undefined => {
    try {
      const text = decode(readBytes(path), path);
      if (last?.text !== text) last = { text, outline: { name, lines: text.split('\n'), value: parseSyntax(text) } };
      return last.outline;
    } catch {
      // The watcher of the file has said what is wrong with it.
      return undefined;
    }
  };
  return (rule, matched) => {
    const isInFile = file !== undefined && matched?.place.startsWith(`${file.name}:`);
    const next = matched && {
      match: matched.match,
      isSame: matched.match === rule.match && !matched.file && !matched.when,
      line: isInFile ? Number(matched.place.slice(file.name.length + 1)) : undefined,
    };
    if (matched && !isInFile) return inlineSnippet(rule, matched.place, next);
    if (!file) return takesFile ? newFileSnippet(rule, FILE_NAMES[0] as string) : inlineSnippet(rule, 'start()');
    const outline = read(file);
    return outline ? fileSnippet(rule, outline, next) : inlineSnippet(rule, file.name, next);
  };
}
