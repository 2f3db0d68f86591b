// Runs before every page. It knows nothing about any grid, and finds a row by its first cell, "R<number>".
{
  const frame = () => new Promise(requestAnimationFrame);
  const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
  const painted = () => frame().then(() => pause(0));

  function* markers(root = document.body ?? document) {
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT | NodeFilter.SHOW_ELEMENT);
    for (let node; (node = walker.nextNode());) {
      if (node.shadowRoot) yield* markers(node.shadowRoot);
      else if (node.nodeType === Node.TEXT_NODE && /^R\d+$/.test(node.data)) yield node;
    }
  }

  function watchForFirstRows(resolve, reject) {
    const { attachShadow } = Element.prototype;
    const observer = new MutationObserver(() => {
      // A form may show the first record before its table does.
      if (!markers().some(({ data }) => data !== 'R0')) return;
      observer.disconnect();
      Element.prototype.attachShadow = attachShadow;
      painted().then(() => resolve(performance.now()));
    });
    const watch = (root) => observer.observe(root, { subtree: true, childList: true, characterData: true });
    Element.prototype.attachShadow = function (init) {
      const root = attachShadow.call(this, init);
      watch(root);
      return root;
    };
    watch(document);
    setTimeout(() => reject(new Error('The grid showed no rows within a minute.')), 60_000);
  }

  window.probe = {
    /** Milliseconds from navigation until the first frame with rows has been painted. */
    firstRows: new Promise(watchForFirstRows),

    /** The middle of the text in a row's first cell. */
    locate(row) {
      const range = new Range();
      range.selectNode(markers().find(({ data }) => data === `R${row}`));
      const { left, top, width, height } = range.getBoundingClientRect();
      return { x: left + width / 2, y: top + height / 2 };
    },

    /** The numbers of the rows that are on screen and not covered, ascending. */
    visible() {
      const range = new Range();
      const found = [];
      for (const text of markers()) {
        range.selectNode(text);
        const { left, top, width, height } = range.getBoundingClientRect();
        const hit = height && text.getRootNode().elementFromPoint(left + width / 2, top + height / 2);
        const { parentElement } = text;
        if (hit && (hit === parentElement || hit === parentElement.parentElement)) {
          found.push(Number(text.data.slice(1)));
        }
      }
      return found.sort((a, b) => a - b);
    },

    /** Waits for a full screen of consecutive rows that stays for three frames, and returns them. */
    async settle() {
      let last = '';
      let still = 0;
      for (const deadline = performance.now() + 30_000; performance.now() < deadline;) {
        await painted();
        const rows = probe.visible();
        const full = rows.length >= 24 && rows.at(-1) - rows[0] === rows.length - 1;
        still = full && String(rows) === last ? still + 1 : 0;
        last = String(rows);
        if (still === 3) return rows;
      }
      throw new Error(`The grid did not fill the screen. It shows the rows ${last}.`);
    },

    /** Waits until the document holds a row, painted or not. */
    async drawn(row) {
      const deadline = performance.now() + 30_000;
      while (![...markers()].some((text) => text.data === `R${row}`)) {
        if (performance.now() > deadline) throw new Error(`The grid did not draw row ${row}.`);
        await pause(1);
      }
    },

    /** Scrolls by some pixels in each frame. With `sample`, returns the mean number of rows on screen. */
    async scroll(pixels, frames, sample) {
      const scroller = grid.scroller();
      const origin = scroller.scrollTop;
      let shown = 0;
      for (let i = 1; i <= frames; i++) {
        // A grid that moves its own scroller goes on from there, as under a wheel. Others may write an old position back.
        scroller.scrollTop = grid.rebases ? scroller.scrollTop + pixels : origin + i * pixels;
        await (sample ? painted() : frame());
        if (sample) shown += probe.visible().length;
      }
      return shown / frames;
    },
  };
}
