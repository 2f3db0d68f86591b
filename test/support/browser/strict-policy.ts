// Runs in the page.

/** Puts the page under the strictest content security policy that Rowbind supports, for good. Gives the list of violations. */
export function enforceStrictPolicy(): string[] {
  const violations: string[] = [];
  document.addEventListener('securitypolicyviolation', ({ violatedDirective }) =>
    violations.push(violatedDirective),
  );
  document.head.append(
    Object.assign(document.createElement('meta'), {
      httpEquiv: 'Content-Security-Policy',
      content: "default-src 'self'; require-trusted-types-for 'script'",
    }),
  );
  return violations;
}
