import { expect } from '@open-wc/testing';
import { ime } from '../../support/browser/commands.js';
import { mount, press, until } from './mount.js';

describe('an input method in a table', () => {
  const { compose, accept, key: imeKey } = ime;

  it('composes from the first key on a cell that is not being edited', async () => {
    const t = await mount();
    await t.pick(0, 1);
    for (const text of ['k', 'き']) {
      await imeKey('Process');
      await compose(text);
      await t.source.refresh();
    }
    expect(t.texts(0)[1]).to.equal('き');
    await accept('き');
    await until(t.editor);
    expect(t.editor().value).to.equal('き');
    await t.keys('Enter');
    expect([(await t.stored(1))[1], t.texts(0)[1]]).to.eql(['き', 'き']);
  });

  it('leaves the Enter that accepts a word to the input method', async () => {
    const t = await mount();
    await t.pick(0, 1);
    await t.keys('F2');
    await compose('やま');
    await imeKey('Enter');
    await accept('山');
    await t.settle();
    expect([t.editor().value, t.source.mode]).to.eql(['山', 'update']);
    await t.keys('Enter');
    expect((await t.stored(1))[1]).to.equal('山');
    expect(t.network.requests.filter(({ op }) => op === 'write')).to.have.length(1);
  });

  it('restores the cell when a composition is given up', async () => {
    const t = await mount();
    await t.pick(0, 1);
    await compose('k');
    await compose('');
    await until(() => t.texts(0)[1] === 'plant 1');
    expect([t.editor(), t.source.dirty]).to.eql([null, false]);
  });

  it('puts a composition that begins during a move where the move ends', async () => {
    const t = await mount();
    await t.pick(0, 1);
    const release = t.network.hold('write');
    await press('a', 'Enter', 'ArrowDown');
    await compose('k');
    release();
    await until(() => t.source.mode === 'browse');
    await compose('き');
    await accept('き');
    await until(t.editor);
    await t.keys('Enter');
    expect([(await t.stored(1))[1], (await t.stored(2))[1]]).to.eql(['a', 'き']);
  });

  it('takes text that comes without a key', async () => {
    const t = await mount();
    await t.pick(0, 1);
    await accept('é');
    await t.keys('Enter');
    expect((await t.stored(1))[1]).to.equal('é');
  });
});
