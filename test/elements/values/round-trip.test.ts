import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { setTimeZone } from '../../support/browser/commands.js';
import { textOf } from './text-of.js';

const LOCALES =
  `en-US en-GB en-CA en-IN de de-CH de-AT fr fr-CA fr-CH es es-MX pt-BR pt-PT it nl sv nb da fi pl cs sk
  hu ro bg ru uk el tr lt lv et sl hr sr ca he ar-EG ar-SA ar-MA fa ur hi bn mr ta te ml kn gu th vi id ms fil sw am
  ja ko zh-CN zh-TW zh-HK my ne ky kk eu ps dz ja-u-ca-japanese th-u-nu-thai zh-u-nu-hanidec en-u-nu-adlm ja-u-hc-h11
  de-u-hc-h12 en-u-hc-h24`.split(/\s+/);
const FORMATS = ['local', 'iso', 'text'] as const;
const ZONES = [
  'America/Los_Angeles',
  'Pacific/Auckland',
  'Asia/Kolkata',
  'Europe/Amsterdam',
  'Australia/Lord_Howe',
];

const digits = (minLength: number, maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...'0123456789'), minLength, maxLength, size: 'max' });
const fraction = digits(0, 9).map((text) => text && `.${text}`);
const moment = (from: string, to: string) =>
  fc
    .tuple(fc.date({ min: new Date(from), max: new Date(to), noInvalidDate: true }), fraction)
    .map(([date, places]) => date.toJSON().slice(0, 19) + places);
const datetime = moment('0001-01-01', '9999-12-31');

const VALUES = {
  integer: fc
    .bigInt({ min: -(2n ** 63n), max: 2n ** 64n })
    .map((n) => (Number.isSafeInteger(Number(n)) ? Number(n) : n)),
  decimal: fc
    .tuple(fc.bigInt({ min: -(10n ** 40n), max: 10n ** 40n }), fraction)
    .map(([whole, places]) => `${whole}${places}`),
  float: fc.oneof(
    fc.double(),
    fc.integer().map((n) => n / 1000),
  ),
  date: datetime.map((text) => text.slice(0, 10)),
  time: fc.oneof(
    datetime.map((text) => text.slice(11)),
    fc.constantFrom('00:00:00', '12:00:00', '24:00:00', '-838:59:59', '100:00:00.50'),
  ),
  datetime,
};

function assertRoundTrip(
  text: ReturnType<typeof textOf>,
  values: fc.Arbitrary<unknown>,
  where: string,
  runs: number,
) {
  for (const value of fc.sample(values, { seed: 2031, numRuns: runs }) as never[]) {
    // A second's fraction of only zeros is not shown. The time is the same without it.
    const meant =
      /:/.test(String(value)) && /time|instant/.test(text.field.type)
        ? String(value).replace(/\.0+(?=Z?$)/, '')
        : value;
    for (const spelling of ['shown', 'editing']) {
      const shown = text.format(value, spelling);
      let read: unknown;
      try {
        read = text.parse(shown);
      } catch (error) {
        read = error;
      }
      if (!Object.is(read, meant) && !Object.is(read, value))
        expect.fail(`${where}: ${value} shows as "${shown}" and reads as ${read}`);
    }
  }
}

describe('whatever is shown reads back to the same value', () => {
  afterEach(() => setTimeZone());

  for (const type of ['integer', 'decimal', 'float'] as const) {
    it(`for a ${type} in any locale`, () => {
      for (const locale of LOCALES) assertRoundTrip(textOf(type, locale), VALUES[type], locale, 80);
    });
  }

  for (const type of ['date', 'time', 'datetime'] as const) {
    it(`for a ${type} in any locale and format`, () => {
      for (const locale of LOCALES) {
        for (const dateFormat of FORMATS) {
          assertRoundTrip(textOf(type, locale, { dateFormat }), VALUES[type], `${locale} ${dateFormat}`, 60);
        }
      }
    });

    it(`and an ISO ${type} reads in any locale`, () => {
      for (const locale of LOCALES) {
        const { parse } = textOf(type, locale);
        for (const iso of fc.sample(VALUES[type], { seed: 7, numRuns: 20 }))
          expect(parse(iso), locale).to.equal(iso);
      }
    });
  }

  for (const zone of ZONES) {
    it(`for an instant seen from ${zone}`, async () => {
      await setTimeZone(zone);
      const instants = fc
        .oneof(
          datetime,
          moment('1800-01-01', '2100-01-01'),
          // Around the nights on which these zones' clocks go back.
          moment('2031-11-02T08:00Z', '2031-11-02T10:00Z'),
          moment('2031-04-05T13:00Z', '2031-04-05T16:00Z'),
          moment('2031-10-26T00:00Z', '2031-10-26T02:00Z'),
        )
        .map((text) => `${text}Z`);
      for (const locale of ['en-US', 'de', 'ar-EG', 'ko', 'fr-CA', 'vi']) {
        for (const dateFormat of FORMATS) {
          assertRoundTrip(
            textOf('instant', locale, { dateFormat }),
            instants,
            `${locale} ${dateFormat}`,
            100,
          );
        }
      }
    });
  }
});
