import { Marked, type Token, type Tokens } from 'marked';
import { isFound } from '../app/search';
import { anchorOf, manualLink } from './address';

export interface ManualSection {
  readonly heading: string;
  readonly anchor: string;
  readonly text: string;
}

export interface ManualPage {
  readonly id: string;
  readonly title: string;
  readonly html: string;
  readonly sections: readonly ManualSection[];
}

const byPath = (files: Record<string, string>): Map<string, string> =>
  new Map(Object.entries(files).map(([path, content]) => [path.replace('../../', ''), content]));

// The build takes in whatever pages and pictures there are, so the manual needs no network and no list.
const SOURCES = byPath(
  import.meta.glob<string>(['../../README.md', '../../docs/**/*.md'], {
    eager: true,
    query: '?raw',
    import: 'default',
  }),
);
const PICTURES = byPath(
  import.meta.glob<string>('../../docs/**/*.{png,svg}', { eager: true, query: '?url', import: 'default' }),
);

const idOf = (path: string): string => path.replace(/\.md$/, '');
const escaped = (text: string): string => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** Where a link in the file `from` leads. */
function resolved(href: string, from: string): { path: string; anchor: string } {
  const { pathname, hash } = new URL(href, `https://manual.invalid/${from}`);
  return { path: decodeURIComponent(pathname.slice(1)), anchor: decodeURIComponent(hash.slice(1)) };
}

function wordsOf(tokens: readonly Token[]): string {
  return tokens
    .map((token) =>
      'tokens' in token && token.tokens ? wordsOf(token.tokens) : 'text' in token ? token.text : '',
    )
    .join('');
}

function pageOf(path: string, source: string): ManualPage {
  const anchors = new Map<Token, string>();
  const marked = new Marked({
    renderer: {
      html: ({ text }) => (text.startsWith('<!--') ? '' : escaped(text)),
      heading(token) {
        const tag = `h${Math.min(6, token.depth + 1)}`;
        return `<${tag} data-anchor="${escaped(anchors.get(token) ?? '')}">${this.parser.parseInline(token.tokens)}</${tag}>`;
      },
      link({ href, tokens }) {
        const text = this.parser.parseInline(tokens);
        if (href.startsWith('https:'))
          return `<a href="${escaped(href)}" target="_blank" rel="noreferrer">${text}</a>`;
        const to = resolved(href, path);
        // A file of the source, which the application does not have, is only named.
        return SOURCES.has(to.path)
          ? `<a href="${escaped(manualLink(idOf(to.path), to.anchor))}">${text}</a>`
          : text;
      },
      image({ href, text }) {
        const url = PICTURES.get(resolved(href, path).path);
        return url ? `<img src="${escaped(url)}" alt="${escaped(text)}">` : escaped(text);
      },
    },
  });
  const tokens = marked.lexer(source);
  const sections: { heading: string; anchor: string; text: string }[] = [];
  for (const token of tokens) {
    if (token.type === 'heading') {
      const heading = wordsOf((token as Tokens.Heading).tokens);
      const earlier = sections.filter((other) => anchorOf(other.heading) === anchorOf(heading)).length;
      const anchor = anchorOf(heading) + (earlier > 0 ? `-${earlier}` : '');
      anchors.set(token, anchor);
      sections.push({ heading, anchor, text: '' });
    }
    if (sections.length > 0) sections[sections.length - 1].text += token.raw;
  }
  // The keyboard must be able to scroll wide code and tables.
  const html = marked.parser(tokens).replace(/<(pre|table)>/g, '<$1 tabindex="0">');
  return { id: idOf(path), title: sections.at(0)?.heading ?? idOf(path), html, sections };
}

/** The README, and then the pages in the order of its table, which is its last mention of each. */
function rank(path: string): number {
  const at = SOURCES.get('README.md')?.lastIndexOf(`(${path})`) ?? -1;
  return path === 'README.md' ? -1 : at < 0 ? Number.MAX_SAFE_INTEGER : at;
}

export const PAGES: readonly ManualPage[] = [...SOURCES]
  .sort(([a], [b]) => rank(a) - rank(b))
  .map(([path, source]) => pageOf(path, source));

/** The sections that hold every word, with those first whose headings do. */
export function sectionsWith(query: string): { page: ManualPage; section: ManualSection }[] {
  const isHeaded = ({ heading }: ManualSection): number => Number(isFound(query, heading));
  return PAGES.flatMap((page) => page.sections.map((section) => ({ page, section })))
    .filter(({ section }) => isFound(query, section.text))
    .sort((a, b) => isHeaded(b.section) - isHeaded(a.section));
}
