import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pagesIn, read } from './files.ts';

const FENCE = /^( *)(`{3,})(\w*)[^\n]*\n([\s\S]*?)^ *\2 *$/gm;

export interface Block {
  page: string;
  /** The line of its opening fence. */
  line: number;
  language: string;
  code: string;
}

export function blocksOf(root: string, page: string): Block[] {
  const text = read(root, page);
  return [...text.matchAll(FENCE)].map(({ 1: indent, 3: language = '', 4: code = '', index }) => ({
    page,
    line: text.slice(0, index).split('\n').length,
    language,
    code: code.replace(new RegExp(`^${indent}`, 'gm'), ''),
  }));
}

/** The anchors that GitHub makes of a page's headings. */
function anchorsOf(text: string): string[] {
  const anchors: string[] = [];
  for (const [, heading = ''] of text.replace(FENCE, '').matchAll(/^#+ +(.*)$/gm)) {
    const slug = heading
      .replace(/\]\(.*?\)/g, '')
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-');
    let anchor = slug;
    for (let repeat = 1; anchors.includes(anchor); repeat++) anchor = `${slug}-${repeat}`;
    anchors.push(anchor);
  }
  return anchors;
}

/** The links to a file or heading of the repository that lead nowhere. Links to the web are not followed. */
export function brokenLinks(root: string): string[] {
  return pagesIn(root).flatMap((page) => {
    const prose = read(root, page)
      .replace(FENCE, '')
      .replace(/`[^`\n]*`/g, '');
    const links = [...prose.matchAll(/\]\(([^\s)]+)|^\[[^\]]+\]: +(\S+)|\b(?:src|href)="([^"]+)"/gm)];
    return links
      .map((match) => match[1] ?? match[2] ?? match[3] ?? '')
      .filter((link) => {
        if (/^[a-z]+:/.test(link)) return false;
        const [path = '', anchor] = decodeURI(link).split('#');
        const file = path ? join(root, dirname(page), path) : join(root, page);
        if (!existsSync(file)) return true;
        return anchor !== undefined && file.endsWith('.md') && !anchorsOf(read(file)).includes(anchor);
      })
      .map((link) => `${page} links to ${link}`);
  });
}
