import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { parseCommandLine } from '../../src/cli/command-line.js';
import { databaseTitle } from '../../src/cli/database-location.js';
import { maskPasswords } from '../../src/cli/mask-passwords.js';

const parse = (line) => parseCommandLine(line.split(' ').filter(Boolean));

describe('the command line', () => {
  it('defaults to loopback', () => {
    const { host, port, allowAnonymous } = parse('serve a.db').options;
    assert.deepEqual([host, port, allowAnonymous], ['127.0.0.1', 3000, false]);
  });

  it('takes flags in any place and either spelling', () => {
    const { location, port, host, allowedHosts } = parse(
      '--port=0 serve --host [::1] a.db --allow-host A.test --allow-host b',
    ).options;
    assert.deepEqual([location, port, host, allowedHosts], ['a.db', 0, '::1', ['a.test', 'b']]);
  });

  it('takes replicas and the sizes of the pools', () => {
    const { replicas, pool } = parse(
      'serve postgres://a --replica postgres://b --replica postgres://c --readers 20',
    ).options;
    assert.deepEqual(
      [replicas, pool],
      [['postgres://b', 'postgres://c'], { readers: 20, writers: undefined }],
    );
  });

  it('asks for help when it is empty', () => {
    for (const line of ['', '-h', 'serve --help']) assert.equal(parse(line).name, 'help');
  });

  it('names each mistake', () => {
    for (const [line, message] of [
      ['serve a.db --readonly', /no option --readonly\. Did you mean --read-only\?/],
      ['serve a.db -x', /no option -x/],
      ['serve a.db --port', /--port needs a value/],
      ['serve a.db --host=', /--host needs a value/],
      ['serve a.db --static --trace', /--static needs a value/],
      ['serve a.db --port 65536', /0 to 65535, not "65536"/],
      ['serve a.db --port 8o', /0 to 65535/],
      ['serve a.db --read-only=false', /takes no value/],
      ['serve a.db --allow-host http://a.test', /no scheme or port/],
      ['serve a.db --readers 0', /--readers needs a whole number, 1 or more, not "0"/],
      ['serve a.db --writers 1.5', /--writers needs a whole number/],
      ['serve', /Name the database/],
      ['serve a.db b.db', /only one database/],
      ['a.db', /no command "a.db"/],
    ] as const) {
      assert.throws(() => parse(line), message);
    }
  });
});

describe('a password in a database URL', () => {
  const urls = {
    'postgres://me:s3cret@127.0.0.1/shop': 'postgres://me:***@127.0.0.1/shop',
    'mysql://me:s3@c/r#et@127.0.0.1:1/shop': 'mysql://me:***@127.0.0.1:1/shop',
    'postgres://127.0.0.1/shop?password=s3cret&ssl=1': 'postgres://127.0.0.1/shop?password=***&ssl=1',
    'postgres://127.0.0.1:1/shop?password=s3@c/ret': 'postgres://127.0.0.1:1/shop?password=***',
  };

  it('is masked in messages', () => {
    for (const [url, masked] of Object.entries(urls))
      assert.equal(maskPasswords(`No ${url}.`, [url]), `No ${masked}.`);
  });

  it('stays out of the title', () => {
    for (const url of Object.keys(urls)) assert.equal(databaseTitle(url), 'shop');
    assert.equal(databaseTitle('mysql://me:s3/cret@127.0.0.1'), 'the database');
    assert.equal(databaseTitle('file:data/shop.db', '/srv/data/shop.db'), 'shop.db');
  });
});
