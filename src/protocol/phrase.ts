/** The values for the `{name}` placeholders of a template. */
export type PhraseArgs = Readonly<Record<string, string | number>>;

/**
 * A text for people, kept in two parts so that it can be translated: the English template is the key into a
 * translation, and the arguments carry names and values, which are never translated.
 */
export interface Phrase {
  readonly template: string;
  readonly args?: PhraseArgs;
}

/** Fills a template's placeholders. One with no argument stays as it is. */
export function fill(template: string, args: PhraseArgs = {}): string {
  return template.replace(/\{(\w+)\}/g, (gap, name: string) =>
    Object.hasOwn(args, name) ? String(args[name]) : gap,
  );
}

/** Marks a template that is used later, so that the translation tests find it. */
export const phrase = (template: string): string => template;
