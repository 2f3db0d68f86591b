import { expect } from '@open-wc/testing';
import { css, html } from 'lit';
import { TableExtension } from '../../../src/elements/data-table/extensions/extension.js';
import { EXTENSIONS } from '../../../src/elements/data-table/extensions/registry.js';
import { click, mount } from './mount.js';

const registered = EXTENSIONS.length;
afterEach(() => (EXTENSIONS.length = registered));

describe('a table extension', () => {
  class Stars extends TableExtension {
    static columnOptions = ['icon'];
    static styles = [
      css`
        [part~='starred'] {
          font-weight: 900;
        }
      `,
    ];
    static disposed = 0;
    starred = new Set();

    commands() {
      const { rows, current, host } = this.table;
      const action = (commands) => {
        this.starred.add(rows.idAt(current.row));
        host.requestUpdate();
        return commands.moveBy(1);
      };
      return [{ label: 'Star', keys: ['Control+B'], action }];
    }

    decorate(row, index) {
      return index < 0 && this.starred.has(this.table.rows.idAt(row)) ? { parts: 'starred' } : undefined;
    }

    panel() {
      return html`<output>${this.starred.size}</output>`;
    }

    dispose() {
      Stars.disposed++;
    }
  }

  async function starrable() {
    EXTENSIONS.push(Stars);
    const t = await mount({ columns: html`<data-column field="id" icon="data:,"></data-column>` });
    return { ...t, starred: () => t.drawn().filter((row) => t.row(row).part.contains('starred')) };
  }

  it('gets a key and a menu item from one command, and decorates rows that keep their ids', async () => {
    const t = await starrable();
    await t.pick(0, 0);
    await t.keys('Control+b', 'Shift+F10');
    const item = t.root.querySelector('[role=menuitem][aria-keyshortcuts="Control+B"]');
    await click(item);
    await t.settle();
    expect([t.starred(), t.source.index, t.root.querySelector('output').textContent]).to.eql([
      [0, 1],
      2,
      '2',
    ]);
    expect(getComputedStyle(t.row(0)).fontWeight).to.equal('900');
    t.table.sortColumn(0, false);
    await t.settle();
    expect(t.starred()).to.eql([3, 4]);
  });

  it('is there only while a column sets one of its options', async () => {
    const t = await starrable();
    const { disposed } = Stars;
    t.table.querySelector('data-column').icon = undefined;
    await t.settle();
    expect([t.root.querySelector('output'), Stars.disposed]).to.eql([null, disposed + 1]);
  });
});
