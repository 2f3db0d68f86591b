// docs/reference.md. It has lists, because Prettier would pad every row of a table to its longest.
import { format, resolveConfig } from 'prettier';

export const REFERENCE = 'docs/reference.md';

const INTRODUCTION = `# Element reference

<!-- Generated from the comments in src/elements. Change those, and run: npm run reference -->

Every attribute has a property of the same name in camel case, which also takes the attribute's text. A _switch_ is a
boolean: as text, \`false\` and \`off\` mean false, and anything else, even empty, means true. \`null\` or \`undefined\`
restores a default. Type names are exported by \`rowbind\`, and the same data ships as \`rowbind/custom-elements.json\`.`;

const code = (text) => `\`${text}\``;
const camelCase = (name) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
const item = (name, facts, description) => {
  const known = facts.filter(Boolean).join(', ');
  return `- **${code(name)}**${known && ` (${known})`}${description ? `: ${description}` : ''}`;
};
const section = (title, items) => (items.length ? [`### ${title}`, items.join('\n')] : []);
const plain = ({ name, description, default: fallback }) =>
  item(name, [fallback && `default ${code(fallback)}`], description);

function setting({ name, attribute, type, default: fallback, description }) {
  const renamed = attribute && camelCase(attribute) !== name && `property ${code(name)}`;
  const facts =
    type.text === 'boolean'
      ? [fallback === 'true' ? 'switch, on' : 'switch']
      : [code(type.text.replace(/ \| undefined$/, '')), fallback && `default ${code(fallback)}`];
  return item(attribute ?? name, [...facts, renamed], description);
}

function method({ name, parameters, return: { type: result }, description }) {
  const list = parameters.map(({ name, optional, type }) => `${name}${optional ? '?' : ''}: ${type.text}`);
  const signature = `(${list.join(', ')})${result.text === 'void' ? '' : `: ${result.text}`}`;
  return `- **${code(name)}**${code(signature)}${description ? `: ${description}` : ''}`;
}

function event({ name, type, description }) {
  const detail = /^CustomEvent<(.*)>$/.exec(type.text)?.[1];
  const fact = detail
    ? detail !== 'null' && `detail ${code(detail)}`
    : type.text !== 'Event' && code(type.text);
  return item(name, [fact], description);
}

function element({ tagName, name, description, members, events, slots, cssParts, cssStates }) {
  const fields = members.filter(({ kind }) => kind === 'field');
  const state = (field) => item(field.name, [code(field.type.text)], field.description);
  const slot = (one) => (one.name ? plain(one) : `- ${one.description}`);
  return [
    `## ${code(`<${tagName}>`)}`,
    description,
    `The class ${code(name)}, from ${code('rowbind')} or ${code(`rowbind/elements/${tagName}.js`)}.`,
    ...section('Attributes', fields.filter(({ attribute }) => attribute).map(setting)),
    ...section(
      'Properties with no attribute',
      fields.filter((field) => !field.attribute && !field.readonly).map(setting),
    ),
    ...section('Read-only properties', fields.filter(({ readonly }) => readonly).map(state)),
    ...section('Methods', members.filter(({ kind }) => kind === 'method').map(method)),
    ...section('Events', events.map(event)),
    ...section('Children', slots.map(slot)),
    ...section('CSS parts', cssParts.map(plain)),
    ...section('CSS states', cssStates.map(plain)),
  ];
}

/** The page, as Prettier leaves it. `elements` are those of the manifest. */
export async function elementReference(elements) {
  const links = elements.map(({ tagName }) => `[${code(`<${tagName}>`)}](#${tagName})`);
  const properties = new Map(
    elements.flatMap(({ cssProperties }) => cssProperties).map((one) => [one.name, one]),
  );
  const page = [
    INTRODUCTION,
    [...links, '[CSS properties](#css-properties)'].join(' · '),
    ...elements.flatMap(element),
    '## CSS properties',
    'They inherit, so set them on an element or on anything around it.',
    [...properties.values()].map(plain).join('\n'),
  ];
  return format(page.join('\n\n'), { ...(await resolveConfig(REFERENCE)), filepath: REFERENCE });
}
