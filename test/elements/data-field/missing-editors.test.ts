import { expect, fixture } from '@open-wc/testing';
import { alerts } from '../announcing/heard.js';
import { errorOf, fields, formPage } from './form-page.js';

const MESSAGE = 'A part of this page did not load. Check the connection, and reload the page.';

// A policy cannot be lifted again, so this test has its page to itself.
describe('a page whose editors fail to load', () => {
  it('says so once for a browser, and keeps the values', async () => {
    const { source, root } = await formPage('');
    await source.setValue('qty', 6);
    document.head.append(
      Object.assign(document.createElement('meta'), {
        httpEquiv: 'Content-Security-Policy',
        content: "script-src 'none'",
      }),
    );
    source.innerHTML = `<data-browser>${fields('name', 'qty')}</data-browser>`;
    await source.settled();
    expect(alerts(root)).to.eql([MESSAGE]);
    expect([...root.querySelectorAll('data-field')].map(({ value }) => value)).to.eql(['Fern', 6]);

    const form = await fixture<HTMLFormElement>('<form><data-field name="a" value="b"></data-field></form>');
    const field = form.querySelector('data-field')!;
    await field.updateComplete;
    expect([errorOf(field), [...new FormData(form)]]).to.eql([MESSAGE, [['a', 'b']]]);
  });
});
