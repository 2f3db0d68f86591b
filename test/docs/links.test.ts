import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { describe, it } from 'node:test';
import { CHECKOUT } from '../package/tarball.js';
import { readManual } from './manual.js';

describe('the links of the manual', () => {
  const pages = readManual();
  const links = pages.flatMap(({ path, links }) =>
    links
      .filter((link) => !/^[a-z]+:/.test(link))
      .map((link) => {
        const [file, anchor] = link.split('#').map(decodeURIComponent);
        return { from: path, link, anchor, to: file ? posix.join(posix.dirname(path), file) : path };
      }),
  );

  it('lead to files and headings that exist', () => {
    const broken = links.filter(({ to, anchor }) =>
      anchor
        ? !pages.find(({ path }) => path === to)?.anchors.includes(anchor)
        : !existsSync(join(CHECKOUT, to)),
    );
    assert.deepEqual(
      broken.map(({ from, link }) => `${from}: ${link}`),
      [],
    );
  });

  it('lead from the README to every page', () => {
    const listed = links.filter(({ from }) => from === 'README.md').map(({ to }) => to);
    assert.deepEqual(
      pages.map(({ path }) => path).filter((path) => !listed.includes(path)),
      ['README.md'],
    );
  });
});
