import type { ReactiveElement } from '@lit/reactive-element';
import { loadChunk } from '../../binding/transport/load-chunk.js';
import { DataError } from '../../protocol/data-error.js';
import { fill, type PhraseArgs } from '../../protocol/phrase.js';
import { localeOf, rootsOf } from './ancestors.js';

/** Texts in one language, by their English form. `{name}` gaps stay as they are. */
export type Translation = Readonly<Record<string, string>>;

const SHIPPED = new Map<string, () => Promise<{ default: Translation }>>([
  ['de', () => import('../translations/de.js')],
  ['es', () => import('../translations/es.js')],
  ['fr', () => import('../translations/fr.js')],
  ['ja', () => import('../translations/ja.js')],
]);

const translations = new Map<string, Translation>();
const followers = new Set<ReactiveElement>();
let langObserver: MutationObserver | undefined;

/** The translations that are on their way. */
export const translationsLoading = new Set<Promise<unknown>>();

/** Goes up whenever `say` may give other texts than before, for those who keep what it gave. */
export let wordingVersion = 0;

function updateTexts(): void {
  wordingVersion++;
  for (const element of followers) element.requestUpdate();
}

/**
 * Adds texts for a language such as `nl` or `pt-BR`, in place of any built-in ones. Each key is a built-in text in
 * English. What is left out stays as it was.
 */
export function addTranslation(lang: string, texts: Translation): void {
  const key = lang.toLowerCase();
  translations.set(key, { ...translations.get(key), ...texts });
  updateTexts();
}

function load(language: string): void {
  const chunk = SHIPPED.get(language);
  if (!chunk) return;
  SHIPPED.delete(language);
  // If it fails to load, the page goes on in English until a later attempt succeeds.
  const loading: Promise<unknown> = new Promise<void>((goOn) => {
    void loadChunk(chunk, (error) => (reportError(error), goOn())).then((shipped) => {
      addTranslation(language, { ...shipped.default, ...translations.get(language) });
      goOn();
    });
  }).then(() => translationsLoading.delete(loading));
  translationsLoading.add(loading);
}

/** A built-in text in the language of an element. Every such text is a constant template with arguments. */
export function say(element: Element, template: string, args?: PhraseArgs): string {
  // From the most exact tag to the bare language: de-ch-1996, de-ch, de.
  for (let tag = localeOf(element)?.toLowerCase() ?? 'en'; tag; tag = tag.replace(/-?[^-]*$/, '')) {
    load(tag);
    const text = translations.get(tag)?.[template];
    if (typeof text === 'string') return fill(text, args);
  }
  return fill(template, args);
}

/** An error that words another has it as its cause, and its text as `{reason}`. */
export function sayError(element: Element, { phrase, cause }: DataError): string {
  const inner = cause instanceof DataError && { reason: sayError(element, cause) };
  return say(element, phrase.template, { ...phrase.args, ...inner });
}

/** Has an element update whenever a `lang` changes or a translation arrives, and starts loading its own. */
export function followLanguage(element: ReactiveElement): void {
  followers.add(element);
  langObserver ??= new MutationObserver(updateTexts);
  for (const root of rootsOf(element))
    langObserver.observe(root, { subtree: true, attributeFilter: ['lang'] });
  say(element, '');
  // It may have been moved under another `lang`.
  element.requestUpdate();
}

export function unfollowLanguage(element: ReactiveElement): void {
  followers.delete(element);
}
