// Whether decoded text is spelt as words are. Bytes that are read in the wrong encoding seldom give such text.

/** No character, a sign or a capital within a word, or a word in two scripts. */
const GARBLED = [
  /[\ufffd\u0080-\u009f\p{Co}¤¦¨¬¯¸¶]/u,
  /\p{L}(?![\0-\x7f’‘´–—…·\u00a0\u00ad°®™×\u3000-\u30ff\uff00-\uffef])[\p{S}\p{P}\p{No}ˆˇ]+\p{sc=Latin}/u,
  /(?![\0-\x7f’‘´“”„«»‹›‚–—…·•¿¡°§€£¥©®™±×\u3000-\u30ff\uff00-\uffef])[\p{S}\p{P}\p{No}](?=\p{L}\p{Ll})/u,
  /\p{Ll}(?![A-Z])\p{Lu}|\p{Lu}(?![A-Z])\p{Lu}\p{Ll}/u,
  /[a-z][\u0370-\u0e7f]|[\u0370-\u0e7f][a-z]|[a-z][\u4e00-\ud7ff\uff61-\uff9f][a-z]/i,
];

export const isGarbled = (text: string): boolean => GARBLED.some((pattern) => pattern.test(text));

/** A western word takes its accents from one of these. */
const WESTERN = 'äöüßé àâæçéèêëîïôœùûü áéíóúüñ áàâãçéêíóôõú àèéìòù åæøé åäöé àçèéíïòóú'.split(' ');
/** Western letters where only their eastern counterparts stand, as in Gdañsk, Petroviæ, Gyõr and Tøinec. */
const MISPLACED =
  /ñ(?![aeiouáéíóú])|iæ|õ(?!e)|[ìòù]\p{L}|ã(?![oes]|$)|^[èø][aiou]|è[aiouk]|[aei]è$|[aeiou]ø|øi|ê(?:[bdkz]|st)|[^aeiouy]ë|^[^a-z]{3,}$/u;
/** Signs where Polish has letters, or where Mac Roman has them: Micha³, £ukasz, Mu–oz, Ram—n, Garc’a. */
const SIGN_FOR_LETTER = /(?![€£$])[^\0-\x7f]{4}|\p{L}{3}[³¹¾¼¿]|£[óa-z]|[a-z](?:–[aeiou]|—n\b)|[a-z]{2}’a\b/u;

const accentsOf = (text: string): string[] => [...new Set(text.toLowerCase().match(/(?![a-zµºª])\p{L}/gu))];
const isWithin = (text: string, alphabets: readonly string[]): boolean =>
  alphabets.some((alphabet) => accentsOf(text).every((letter) => alphabet.includes(letter)));

/** A list of names is in many languages, so each word is judged by itself, and one in ten may be from further off. */
export function isWestern(text: string): boolean {
  const foreign = [...new Set(text.split(/[\s,;|"]+/))].filter((word) => /[^\0-\x7f]/.test(word));
  const isOdd = (word: string): boolean =>
    isGarbled(word) ||
    SIGN_FOR_LETTER.test(word) ||
    (word.toLowerCase().match(/\p{L}+/gu) ?? []).some(
      (part) => !isWithin(part, WESTERN) || MISPLACED.test(part),
    );
  return foreign.filter(isOdd).length <= Math.floor(foreign.length / 10);
}

/** Makes the test for text that is all in one of some languages, each given by the letters that it adds to a–z. */
export function inLanguages(alphabets: string): (text: string) => boolean {
  return (text) =>
    !isGarbled(text) &&
    !/[\u00a1-\u024f]{5}|(?<!\p{L})[\u00c0-\u024f]{2,}(?!\p{L})/u.test(text) &&
    isWithin(text, alphabets.split(' '));
}

/** A Han or Hangul character in a Latin word, a final letter within a word, a mark that begins one, or Hebrew vowels. */
const UNWRITTEN =
  /[a-z]{2}[\u4e00-\ud7ff](?![\u3000-\ud7ff])|(?<![\u3000-\ud7ff])[\u4e00-\ud7ff][a-z]|[ςךםןףץ]\p{L}|(?<![\p{L}\p{M}])\p{M}|[\u05b0-\u05c7]/u;

/** Makes the test for text in which all beyond ASCII is of some scripts, or everyday punctuation. */
export function inScripts(...scripts: string[]): (text: string) => boolean {
  const letters = scripts.map((script) => `\\p{scx=${script}}`).join('');
  const stranger = new RegExp(
    `[^\\0-\\x7f${letters}\\u00a0«»°№€‘’“”„–—…·×※\\u3000-\\u303f\\uff01-\\uff5e￥]`,
    'u',
  );
  return (text) => !isGarbled(text) && !stranger.test(text) && !UNWRITTEN.test(text);
}
