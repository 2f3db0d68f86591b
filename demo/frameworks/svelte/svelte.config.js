import adapter from '@sveltejs/adapter-node';

export default {
  kit: {
    adapter: adapter({ out: '../dist/svelte', precompress: false }),
    // A relative path would be spelt anew at hydration, and a source reads again when its endpoint changes.
    paths: { base: '/svelte', relative: false },
  },
};
