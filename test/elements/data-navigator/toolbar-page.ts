import { until } from '../../support/browser/until.js';
import { click, press } from '../data-field/form-page.js';
import { page, settled } from '../data-source/source-page.js';

/** A navigator with these buttons on the tools, and more markup inside their source. */
export async function toolbarPage(buttons: string, { attributes = '', beside = '' } = {}) {
  const parts = await page(`<data-source id="s" $api from="tool" ${attributes}>
    <data-navigator buttons="${buttons}"></data-navigator>${beside}
  </data-source>`);
  const navigator = parts.$('data-navigator');
  const part = (name: string) => navigator.shadowRoot.querySelector(`[part~=${name}]`);
  return {
    ...parts,
    navigator,
    part,
    available: () =>
      [...navigator.shadowRoot.querySelectorAll('[aria-disabled=false]')]
        .map((it) => it.ariaLabel)
        .join(', '),
    async use(name: string) {
      await click(part(name));
      await settled(parts.root);
    },
    async keys(...keys: string[]) {
      await press(...keys);
      await settled(parts.root);
    },
    async dialog() {
      const open = () => parts.source.shadowRoot.querySelector('dialog');
      await until(open, 'no dialog opened');
      return open();
    },
  };
}
