/** Up to the last `@`, since people paste passwords that hold `@`, `/` or `#` without escaping them. */
const IN_USER_INFO = /(?<=:\/\/[^:/]*:).+(?=@)/s;
const IN_QUERY = /(?<=[?&]\w*password\d?=)[^&]+/gi;

/** Masks, wherever a text repeats them, the passwords of the URLs among these arguments. */
export function maskPasswords(text: string, args: readonly string[]): string {
  let masked = text;
  for (const arg of args) {
    for (const [value] of arg.matchAll(IN_QUERY)) masked = masked.replaceAll(`=${value}`, '=***');
    const password = IN_USER_INFO.exec(arg)?.[0];
    // The delimiters are matched too: masking every `postgres` in the text would reveal that it is the password.
    if (password) masked = masked.replaceAll(`:${password}@`, ':***@');
  }
  return masked;
}
