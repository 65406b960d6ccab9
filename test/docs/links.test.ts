import { existsSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, it } from 'vitest';
import { pages, root } from './pages.js';

const withoutCode = (text) => text.replace(/^```[^]*?^```$/gm, '');

const links = pages.flatMap(({ path, text }) =>
  [...withoutCode(text).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)\s]+))?\)/g)].map(([, file, anchor]) => ({
    path,
    target: file ? join(root, dirname(path), file) : join(root, path),
    anchor,
  })),
);

/** The anchors that GitHub gives to a page's headings. */
function anchorsOf(target) {
  const { text } = pages.find(({ path }) => join(root, path) === target);
  return [...withoutCode(text).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

it('every link in the manual leads to a file', () => {
  expect(links.filter(({ target }) => !existsSync(target))).toEqual([]);
});

it('every anchor in a link is a heading of its page', () => {
  expect(links.filter(({ target, anchor }) => anchor && !anchorsOf(target).includes(anchor))).toEqual([]);
});

it('every page is linked from another', () => {
  const toOthers = links.filter(({ path, target }) => join(root, path) !== target);
  const linked = new Set(['README.md', ...toOthers.map(({ target }) => relative(root, target))]);
  expect(pages.map(({ path }) => path).filter((path) => !linked.has(path))).toEqual([]);
});
