// Declarations that teach the template checkers of Vue, Svelte and JSX the elements. Each type is an index into the
// element's own class, so the two cannot disagree.

const camelCase = (name) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
const comment = (text) => (text ? `  /** ${text} */\n` : '');
const entry = (name, type, description) => `${comment(description)}  '${name}'?: ${type};\n`;
const tagMap = (elements, typeOf) =>
  elements
    .map((element) => `${comment(element.description)}  '${element.tagName}': ${typeOf(element.name)};\n`)
    .join('');

function props({ name: className, members, attributes }) {
  const settable = members.filter(({ kind, readonly }) => kind === 'field' && !readonly);
  const typeOf = (name) => `Rowbind.${className}['${name}']`;
  const entries = [
    ...settable.map(({ name, description }) => entry(name, `Input<${typeOf(name)}>`, description)),
    ...attributes
      .filter(({ name }) => !settable.some((property) => property.name === name))
      .map(({ name, fieldName, description }) => entry(name, `Attribute<${typeOf(fieldName)}>`, description)),
  ];
  return `export interface ${className}Props {\n${entries.join('')}}\n`;
}

/** An interface for each element, with an entry for each way in which `namesOf` says that a listener is written. */
function listeners(elements, namesOf) {
  const listener = (className, { name, description, type }) => {
    const event = type.references ? `Rowbind.${type.references[0].name}['${name}']` : type.text;
    return namesOf(name).map((key) => entry(key, `Listener<Rowbind.${className}, ${event}>`, description));
  };
  return elements
    .map(({ name, events }) => {
      const entries = events.flatMap((event) => listener(name, event));
      return `interface ${name}Listeners {\n${entries.join('')}}\n`;
    })
    .join('');
}

const IMPORTS = `import type * as Rowbind from '../lib/index.js';
import type * as Props from './props.js';
import type { Listener, Over } from './props.js';
`;

const own = (name) => `Props.${name}Props & ${name}Listeners`;

const shared = (elements) => `import type * as Rowbind from '../lib/index.js';

/** What a property takes: its own type, the text that stands for that, or nothing, for its default. */
type Input<T> =
  | T
  | (T extends boolean ? '' | 'true' | 'false' | 'on' | 'off' : T extends number ? \`\${number}\` : never)
  | null
  | undefined;
type Attribute<T> = Exclude<Input<T>, object>;

export type Listener<Target, Fired> =
  ((event: Fired & { readonly currentTarget: Target }) => unknown) | null | undefined;

/** \`Own\`, and all that it does not replace of \`Common\`. */
export type Over<Common, Own> = Own & { [Key in keyof Common as Exclude<Key, keyof Own>]: Common[Key] };

${elements.map(props).join('\n')}
export {};
`;

const jsx = (elements) => `${IMPORTS.replace(', Over', '')}
${listeners(elements, (name) => [`on${name}`])}
/** Each element's own attributes, properties and listeners, to add to the \`IntrinsicElements\` of any JSX. */
export interface CustomElements {
${tagMap(elements, own)}}

export {};
`;

const react = (elements) => `import type { DetailedHTMLProps, HTMLAttributes } from 'react';
import type { CustomElements } from './jsx.js';
import type { Over } from './props.js';

type Tag<Name extends keyof CustomElements> = Over<
  DetailedHTMLProps<HTMLAttributes<HTMLElementTagNameMap[Name]>, HTMLElementTagNameMap[Name]>,
  CustomElements[Name] & { class?: string | undefined }
>;

declare module 'react' {
namespace JSX {
interface IntrinsicElements {
${tagMap(elements, (name) => `Tag<'${elements.find((element) => element.name === name).tagName}'>`)}}
}
}
`;

const svelte = (elements) => `import type { HTMLAttributes } from 'svelte/elements';
${IMPORTS}
${listeners(elements, (name) => [`on${name}`, `on:${name}`])}
declare module 'svelte/elements' {
interface SvelteHTMLElements {
${tagMap(elements, (name) => `Over<HTMLAttributes<Rowbind.${name}>, ${own(name)}>`)}}
}
`;

const vue = (elements) => `import type { HTMLAttributes, PublicProps } from 'vue';
${IMPORTS}
${listeners(elements, (name) => [camelCase(`on-${name}`)])}
// Vue checks \`v-model\` as it would on a component, though it binds an element's \`value\`.
type Model<Own> = 'value' extends keyof Own
  ? { modelValue?: Own['value']; modelModifiers?: object; 'onUpdate:modelValue'?: (value: Rowbind.Value) => unknown }
  : unknown;
type Tag<Element, Own> = new () => Element & { $props: Over<HTMLAttributes, Own> & Model<Own> & PublicProps };

declare module 'vue' {
interface GlobalComponents {
${tagMap(elements, (name) => `Tag<Rowbind.${name}, ${own(name)}>`)}}
}
`;

/** The files of dist/types, by name. Each has an empty module beside it, so that a plain `import` of it works. */
export function frameworkTypes(elements) {
  return Object.fromEntries(
    Object.entries({ props: shared, jsx, react, svelte, vue }).flatMap(([name, generate]) => [
      [`types/${name}.d.ts`, generate(elements)],
      [`types/${name}.js`, 'export {};\n'],
    ]),
  );
}
