// The frame around the demo's pages. It is filled in on the server, so that a page runs only its own script.
import { inspect } from 'node:util';
import { PAGES } from '../classic/pages.js';
import { TOUR } from '../tour/pages.js';

const escape = (text) => text.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** Marks the tags, strings and comments of a listing. */
function highlight(code) {
  const token = /(?<tag>(?<=<\/?)[a-z][\w-]*)|(?<string>"[^"\n]*"|'[^'\n]*')|(?<comment>\/\/ .*)|[^]/g;
  return code.trim().replace(token, (text, ...rest) => {
    const kind = Object.entries(rest.at(-1)).find(([, match]) => match)?.[0];
    return kind ? `<span class="${kind}">${escape(text)}</span>` : escape(text);
  });
}

const listing = (title, code) => `
  <section class="panel">
    <header><h2>${title}</h2></header>
    <pre tabindex="0"><code>${highlight(code)}</code></pre>
  </section>`;

const LINKS = [
  ['/', 'Order entry'],
  ['/customers/', 'Customers'],
  ['/sales/', 'Sales'],
  ['/categories/', 'Categories'],
  ['/restyled/', 'Restyled'],
  ...[...TOUR, ...PAGES].map((page) => [`/${page.name}/`, page.title]),
];

function frame(title, content, head = '') {
  const links = LINKS.map(
    ([href, text]) => `<a href="${href}"${text === title ? ' aria-current="page"' : ''}>${text}</a>`,
  );
  return `<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${title} · Rowbind</title>
  <link rel="icon" href="/icon.svg">
  <link rel="stylesheet" href="/site.css">${head}
  <script type="module" src="/rowbind.js"></script>
</head>
<body>
<header class="site">
  <span class="brand"><img src="/icon.svg" alt="" width="22" height="22">Rowbind</span>
  <nav aria-label="Demo pages">${links.join('')}</nav>
</header>
${content}
</body>
</html>
`;
}

const orderEntry = (title, markup, invitation, source) => `<main>
  <h1 class="unseen">${title}</h1>
  <div class="order-entry" lang="en-GB">${markup}</div>
  <details class="order-markup">
    <summary>${invitation}</summary>
    ${source}
  </details>
</main>`;

const styleSheet = (name) => `<link rel="stylesheet" href="/${name}.css">`;

export function applicationPage(title, markup, sources) {
  const invitation = 'This page has no script. See all of its markup, and its rules on the server.';
  const listings = listing('Markup', markup) + listing('On the server', sources);
  return frame(title, orderEntry(title, markup, invitation, listings), styleSheet('orders'));
}

export function restyledPage(markup, styles) {
  const invitation = 'This is the same markup, with one more style sheet. See it.';
  const content = orderEntry('Restyled', markup, invitation, listing('Styles', styles));
  return frame('Restyled', content, styleSheet('orders') + styleSheet('ledger'));
}

/** `lastStatement` is the number of the last statement that came before this visit. */
export function examplePage({ title, summary, sources, wide }, markup, lastStatement) {
  return frame(
    title,
    `<main class="example${wide ? ' wide' : ''}">
  <header><h1>${title}</h1><p>${summary}</p></header>
  <div class="column">
    <section class="result card" aria-label="Result">${markup}</section>
    <section class="panel">
      <header><h2>SQL</h2><button id="clear-sql">Clear</button></header>
      <ol id="sql" tabindex="0" aria-label="SQL statements" data-after="${lastStatement}"></ol>
    </section>
  </div>
  <div class="column">
    ${listing('Markup', markup)}
    ${listing('On the server', `sources: ${inspect(sources, { depth: null, breakLength: 76 })}`)}
  </div>
</main>
<script type="module" src="/show-sql.js"></script>`,
  );
}
