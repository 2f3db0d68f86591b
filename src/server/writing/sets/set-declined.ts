/** A set has met something that only a change on its own can judge. It is rolled back, and no user sees this. */
export class SetDeclined extends Error {}
