import { expect } from '@open-wc/testing';
import { enforceStrictPolicy } from '../../support/browser/strict-policy.js';
import { listen, liveRegion } from '../announcing/heard.js';
import { showroom, work } from './showroom.js';

// A policy cannot be lifted again, so this test has its page to itself.
describe('a form under a strict content security policy with Trusted Types', () => {
  it('loads its code, edits, asks and announces without a violation', async () => {
    const violations = enforceStrictPolicy();
    const page = await showroom();
    const heard = await listen();
    await work(page);
    expect(await heard()).to.include('Record 1 of 1');
    expect([getComputedStyle(page.$('data-browser')).display, liveRegion()!.clientWidth, violations]).to.eql([
      'grid',
      1,
      [],
    ]);
  });
});
