import adapter from '@sveltejs/adapter-node';

export default {
  kit: { adapter: adapter({ out: '../dist/svelte', precompress: false }), paths: { base: '/svelte' } },
};
