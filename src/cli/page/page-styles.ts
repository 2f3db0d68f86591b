/** A constructed sheet, which a content security policy allows where it refuses a `<style>`. */
function css([text]: TemplateStringsArray): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(text!);
  return sheet;
}

export const pageStyles = css`
  :root {
    --accent: light-dark(#2456d6, #8ab0ff);
    --page: light-dark(#f5f6f8, #0f1115);
    --panel: light-dark(#fff, #17191e);
    --border: light-dark(#d8d9da, #3a3c41);
    --muted: light-dark(#5b6270, #a0a6b2);
    color: light-dark(#1b1f27, #e7e9ee);
    background: var(--page);
    font:
      0.875rem/1.45 system-ui,
      sans-serif;
  }
  * {
    box-sizing: border-box;
  }
  :focus-visible {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
  body {
    display: flex;
    height: 100dvh;
    margin: 0;
  }
  h1 {
    margin: 0;
    font-size: 1.4rem;
    font-weight: 650;
    overflow-wrap: anywhere;
  }
  h2 {
    margin: 0;
    color: var(--muted);
    font-size: 0.8rem;
    letter-spacing: 0.05em;
    text-transform: uppercase;
  }
  button,
  select {
    font: inherit;
  }

  aside {
    display: flex;
    flex: none;
    flex-direction: column;
    width: 15rem;
    background: var(--panel);
    border-inline-end: 1px solid var(--border);
  }
  .database {
    flex: none;
    margin: 0;
    padding: 1.4rem 1.25rem 0.25rem;
    font-size: 1.1rem;
    font-weight: 650;
  }
  .database,
  nav a {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  nav {
    padding: 0 0.6rem 1rem;
    overflow-y: auto;
  }
  nav h2 {
    padding: 1rem 0.65rem 0.4rem;
  }
  nav ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  nav a {
    display: block;
    padding: 0.4rem 0.65rem;
    color: inherit;
    border-radius: 6px;
    text-decoration: none;
  }
  nav a small {
    display: block;
    overflow: hidden;
    color: light-dark(#b9261c, #ff958a);
    font-size: 0.8rem;
    font-weight: 400;
    text-overflow: ellipsis;
  }
  nav a:hover {
    background: var(--page);
  }
  nav a[aria-current='page'] {
    color: var(--accent);
    background: color-mix(in srgb, var(--accent) 11%, var(--panel));
    font-weight: 600;
  }
  nav select {
    display: none;
  }

  main {
    display: grid;
    flex: 1;
    grid-template: auto minmax(18rem, 3fr) / minmax(0, 1fr) 22rem;
    grid-auto-rows: minmax(19rem, 2fr);
    gap: 1rem;
    min-width: 0;
    padding: 1rem 1.25rem 1.25rem;
    overflow: auto;
  }
  header {
    display: flex;
    flex-wrap: wrap;
    grid-column: 1 / -1;
    align-items: center;
    justify-content: space-between;
    gap: 0.5rem 1rem;
  }
  .tools,
  .batch,
  .switch {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.5rem;
  }
  .tools {
    flex-basis: 100%;
    column-gap: 1rem;
  }
  .tools > :first-child {
    margin-inline-end: auto;
  }
  .switch[hidden] {
    display: none;
  }
  .switch {
    min-height: 2rem;
    cursor: pointer;
  }
  .switch input {
    width: 2.1rem;
    height: 1.2rem;
    margin: 0;
    appearance: none;
    background: radial-gradient(circle closest-side, var(--panel) 74%, #0000 84%) 0 / 1.2rem 100% no-repeat
      var(--muted);
    border-radius: 1rem;
    outline-offset: 2px;
    cursor: inherit;
  }
  .switch input:checked {
    background-color: var(--accent);
    background-position: 100%;
  }
  .switch input:disabled {
    opacity: 0.5;
    cursor: not-allowed;
  }
  @media (forced-colors: active) {
    .switch input {
      appearance: auto;
    }
  }
  data-table {
    height: 100%;
    min-height: 0;
  }
  .record {
    padding: 1rem;
    overflow-y: auto;
    background: var(--panel);
    border: 1px solid var(--border);
    border-radius: 6px;
  }
  .record h2 {
    margin-bottom: 0.75rem;
  }
  .record:has(+ .details) {
    grid-row: span 2;
  }

  .details {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr) auto;
    gap: 0.5rem 1rem;
  }
  [role='tablist'] {
    display: flex;
    overflow-x: auto;
  }
  [role='tab'] {
    flex: none;
    padding: 0.4rem 0.8rem;
    color: var(--muted);
    background: none;
    border: 0;
    border-bottom: 2px solid transparent;
    font-weight: 600;
    cursor: pointer;
  }
  [role='tab'] small {
    font-weight: 400;
  }
  [role='tab'][aria-selected='true'] {
    color: var(--accent);
    border-color: currentColor;
  }
  [role='tabpanel'] {
    display: contents;
  }
  .details data-table {
    grid-column: 1 / -1;
  }
  .notice {
    display: flex;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: 0;
    text-align: center;
    overflow-wrap: anywhere;
  }

  @media (width < 70rem) {
    main {
      display: flex;
      flex-direction: column;
    }
    main > * {
      flex: none;
    }
    main > data-table {
      height: max(60dvh, 18rem);
    }
    .details {
      display: flex;
      flex-direction: column;
    }
    .details data-table {
      height: 22rem;
    }
  }
  @media (width < 45rem) {
    body {
      display: block;
      height: auto;
    }
    aside {
      flex-direction: row;
      align-items: center;
      gap: 1rem;
      width: auto;
      padding: 0.6rem 0.75rem;
      border-inline-end: 0;
      border-bottom: 1px solid var(--border);
    }
    .database {
      max-width: 45%;
      padding: 0;
    }
    nav {
      flex: 1;
      padding: 0;
    }
    nav :is(h2, ul) {
      display: none;
    }
    nav select {
      display: block;
      width: 100%;
      padding: 0.5rem;
      color: inherit;
      background: var(--panel);
      border: 1px solid var(--border);
      border-radius: 6px;
    }
    main {
      padding: 0.75rem;
    }
  }
`;
