import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { describeModel } from '../src/check/describe.js';
import { chipNames, loadChip } from '../src/chips/registry.js';
import { packagePath } from '../src/support/package-root.js';

const filesIn = (folder, extension) =>
  readdirSync(packagePath(folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(extension))
    .map((name) => join(folder, name));
const read = (path) => readFileSync(packagePath(path), 'utf8');
const matches = (path, pattern) => [...read(path).matchAll(pattern)].map(([, found]) => found);

test('a folder imports only from those above it in the architecture page', () => {
  const layers = matches('docs/architecture.md', /^\| `(src\/\w+|tb)` +\|/gm);
  const layerOf = (path) => layers.findIndex((layer) => path.startsWith(`${layer}/`));
  const sources = [...filesIn('src', '.ts'), ...filesIn('tb', '.ts')].filter((path) => path !== 'src/index.ts');
  expect(sources.filter((path) => layerOf(path) < 0)).toEqual([]);
  const upward = sources.flatMap((path) =>
    matches(path, /(?:from |import\()'(\.[^']+)'/g)
      .map((target) => relative('.', join(dirname(path), target)))
      .filter((target) => layerOf(target) > layerOf(path))
      .map((target) => `${path} -> ${target}`),
  );
  expect(upward).toEqual([]);
});

test('every link in the manual leads to a file, and the README leads to every page', () => {
  const pages = filesIn('docs', '.md');
  const linksOf = (page) => matches(page, /\]\((?!https?:|#)([^)#]+)/g).map((link) => join(dirname(page), link));
  expect(['README.md', ...pages].flatMap(linksOf).filter((path) => !existsSync(packagePath(path)))).toEqual([]);
  expect(pages.filter((page) => !linksOf('README.md').includes(page))).toEqual([]);
});

test('every link to a heading finds it', () => {
  const slug = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  const broken = ['README.md', ...filesIn('docs', '.md')].flatMap((page) =>
    matches(page, /\]\((?!https?:)([^)#]*#[^)]+)/g).filter((link) => {
      const [file, anchor] = link.split('#');
      return !matches(file ? join(dirname(page), file) : page, /^#+ (.*)/gm)
        .map(slug)
        .includes(anchor);
    }),
  );
  expect(broken).toEqual([]);
});

test.each(chipNames)('no two rules of the %s have one name', async (name) => {
  const names = describeModel(await loadChip(name)).rules.map(({ rule }) => rule);
  expect(names.filter((rule, index) => names.indexOf(rule) !== index)).toEqual([]);
});
