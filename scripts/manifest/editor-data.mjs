// Completion data for editors: VS Code's custom data for HTML and CSS, and JetBrains' web-types.

const isSwitch = ({ type }) => type.text === 'boolean';

/** The words that an attribute takes, where its type lists them. */
function wordsOf(attribute) {
  if (isSwitch(attribute)) return attribute.default === 'true' ? ['off'] : [];
  return /[{(<]/.test(attribute.type.text)
    ? []
    : [...attribute.type.text.matchAll(/'([^']+)'/g)].map(([, word]) => word);
}

const markdown = (value) => value && { kind: 'markdown', value };
const named = ({ name, description }) => ({ name, description });

/** The entries of one kind from all elements, each name once. */
const distinct = (elements, kind) => [
  ...new Map(elements.flatMap((element) => element[kind]).map((item) => [item.name, item])).values(),
];

function vscodeHtml(elements) {
  const attribute = (item) => {
    const words = wordsOf(item);
    // The value set `v` completes the name without `=""`.
    const values = words.length
      ? { values: words.map((name) => ({ name })) }
      : isSwitch(item) && { valueSet: 'v' };
    return { name: item.name, description: markdown(item.description), ...values };
  };
  const tags = elements.map(({ tagName, description, attributes }) => ({
    name: tagName,
    description: markdown(description),
    attributes: attributes.map(attribute),
  }));
  return { version: 1.1, tags };
}

function vscodeCss(elements) {
  const meanings = (part) =>
    elements.flatMap(({ tagName, cssParts }) =>
      cssParts
        .filter(({ name }) => name === part)
        .map(({ description }) => `\`<${tagName}>\`: ${description}`),
    );
  return {
    version: 1.1,
    properties: distinct(elements, 'cssProperties').map(({ name, description }) => ({
      name,
      description: markdown(description),
    })),
    pseudoElements: distinct(elements, 'cssParts').map(({ name }) => ({
      name: `::part(${name})`,
      description: markdown(meanings(name).join('\n\n')),
    })),
  };
}

function webTypes(elements, { name, version }) {
  const attribute = (item) => {
    const words = wordsOf(item).map((word) => `'${word}'`);
    const value = words.length ? { type: words } : isSwitch(item) ? { kind: 'no-value' } : { type: 'string' };
    return { ...named(item), default: item.default, value };
  };
  const property = (item) => ({ ...named(item), type: item.type.text, 'read-only': item.readonly });
  const element = (item) => ({
    name: item.tagName,
    description: item.description,
    source: { module: name, symbol: item.name },
    attributes: item.attributes.map(attribute),
    slots: item.slots.map(named),
    js: {
      properties: item.members.filter(({ kind }) => kind === 'field').map(property),
      events: item.events.map((event) => ({ ...named(event), type: event.type.text })),
    },
    css: { parts: item.cssParts.map(named) },
  });
  return {
    name,
    version,
    'js-types-syntax': 'typescript',
    'description-markup': 'markdown',
    contributions: {
      html: { elements: elements.map(element) },
      css: { properties: distinct(elements, 'cssProperties').map(named) },
    },
  };
}

/** The files, by name. */
export function editorData(elements, ownPackage) {
  return {
    'vscode.html-custom-data.json': vscodeHtml(elements),
    'vscode.css-custom-data.json': vscodeCss(elements),
    'web-types.json': webTypes(elements, ownPackage),
  };
}
