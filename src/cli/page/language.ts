import { say, translationsLoading } from '../../elements/shared/say.js';

/** The element whose language the page's own texts are in. */
export const page = document.documentElement;

/** Puts the page in the browser's language. The page draws its texts once, so it waits for their translation. */
export async function adoptLanguage(): Promise<void> {
  page.lang = navigator.language;
  say(page, '');
  await Promise.all(translationsLoading);
}
