import { expect } from '@open-wc/testing';
import { until } from '../../support/browser/until.js';
import { click, errorOf, fields, formPage } from './form-page.js';

const PHOTOS = 'create table photo (id integer primary key, data blob); insert into photo values (1, null)';

async function png() {
  const canvas = new OffscreenCanvas(40, 30);
  canvas.getContext('2d')!.fillRect(0, 0, 20, 20);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}

async function photoPage(sql = PHOTOS, options = {}) {
  const page = await formPage(fields('data'), sql, options);
  const root = page.field('data').shadowRoot!;
  const upload = async (bytes: Uint8Array<ArrayBuffer>) => {
    const chooser = root.querySelector<HTMLInputElement>('[type=file]')!;
    const transfer = new DataTransfer();
    transfer.items.add(new File([bytes], 'upload'));
    chooser.files = transfer.files;
    chooser.dispatchEvent(new Event('change'));
    await page.source.settled();
  };
  return { ...page, shadow: root, upload };
}

describe('a binary field', () => {
  it('uploads a file, and shows its size and picture', async () => {
    const { source, shadow, upload, stored } = await photoPage();
    const bytes = await png();
    await upload(bytes);
    await source.save();
    await source.refresh();
    await source.settled();
    expect([...((await stored('data')) as Uint8Array)]).to.eql([...bytes]);
    expect(shadow.textContent).to.contain(`${bytes.length} B`);
    expect(shadow.querySelector('canvas')!.checkVisibility()).to.equal(true);
    expect(shadow.querySelector('canvas')!.width).to.equal(40);
  });

  it('never previews an SVG, and downloads it whole as plain bytes', async () => {
    const svg = `<svg xmlns="http://www.w3.org/2000/svg">${'<g/>'.repeat(2000)}</svg>`;
    const { shadow } = await photoPage(`${PHOTOS}; update photo set data = cast('${svg}' as blob)`);
    expect(shadow.querySelector('canvas')).to.equal(null);
    const { click: original } = HTMLElement.prototype;
    let link: HTMLAnchorElement | undefined;
    HTMLAnchorElement.prototype.click = function () {
      link = this.cloneNode() as HTMLAnchorElement;
    };
    try {
      await click(
        [...shadow.querySelectorAll('button')].find((button) => button.textContent === 'Download')!,
      );
      await until(() => link, 'no download');
    } finally {
      HTMLAnchorElement.prototype.click = original;
    }
    const file = await (await fetch(link!.href)).blob();
    expect([link!.download, file.type, await file.text()]).to.eql([
      'data.bin',
      'application/octet-stream',
      svg,
    ]);
  });

  it('says why a file is refused', async () => {
    const { source, field, upload } = await photoPage(PHOTOS, { limits: { blobBytes: 10 } });
    await upload(new Uint8Array(11));
    expect(await source.save()).to.equal(false);
    await source.settled();
    expect(errorOf(field('data'))).to.contain('10');
  });
});
