const SYSTEM_ROOTS = /([?&])sslrootcert=system(?=&|$)/;
const MODE = /([?&])sslmode=(allow|prefer|require|verify-ca)(?=&|$)/;

/**
 * The URLs to try for one that `psql` would take, in the driver's own terms. Each after the first is for a server that
 * offers less. Only `prefer` and `allow` settle for that: the other modes check the certificate and its name.
 */
export function urlsToTry(given: string): string[] {
  const trustsSystem = SYSTEM_ROOTS.test(given);
  const url = given.replace(SYSTEM_ROOTS, /[?&]sslmode=/.test(given) ? '$1' : '$1sslmode=verify-full');
  const mode = MODE.exec(url)?.[2];
  if (mode === undefined || (/[?&]uselibpqcompat=true/.test(url) && !trustsSystem)) return [url];
  const settles = (mode === 'prefer' || mode === 'allow') && !/[?&]sslrootcert=/.test(given);
  return ['verify-full', ...(settles ? ['no-verify', 'disable'] : [])].map((each) =>
    url.replace(MODE, `$1sslmode=${each}`),
  );
}

export const TLS_ADVICE = {
  authority:
    "End the URL in ?sslmode=verify-full&sslrootcert=FILE, with the file of your host's authority. To encrypt without checking who answers, end it in ?sslmode=no-verify",
  name: 'Use the name that the certificate has. To check only its authority, end the URL in ?sslmode=verify-ca&sslrootcert=FILE&uselibpqcompat=true',
  missing: 'Turn TLS on there, or on a network that you trust end the URL in ?sslmode=disable',
  required: 'End the URL in ?sslmode=verify-full',
};
